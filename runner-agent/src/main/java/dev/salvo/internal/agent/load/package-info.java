/**
 * A job's class loaders, which show it the JDK, its class path and its own classes, and hide the agent. It runs in an
 * agent.
 */
@NullMarked
package dev.salvo.internal.agent.load;

import org.jspecify.annotations.NullMarked;
