/** The agent's end of the socket, and each job's share of it. */
@NullMarked
package dev.salvo.internal.agent.link;

import org.jspecify.annotations.NullMarked;
