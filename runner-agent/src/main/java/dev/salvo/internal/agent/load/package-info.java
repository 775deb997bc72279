/** The class loaders of a job, which show it the JDK, its class path and its own classes, and hide the agent. */
@NullMarked
package dev.salvo.internal.agent.load;

import org.jspecify.annotations.NullMarked;
