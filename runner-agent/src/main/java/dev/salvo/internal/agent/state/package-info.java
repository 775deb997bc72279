/** JVM-wide state: what is put back after a script, and what makes the agent retire instead. */
@NullMarked
package dev.salvo.internal.agent.state;

import org.jspecify.annotations.NullMarked;
