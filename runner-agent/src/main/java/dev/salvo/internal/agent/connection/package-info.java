/** The agent's end of the socket, and each job's streams and messages on it. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.connection;

import org.jspecify.annotations.NullMarked;
