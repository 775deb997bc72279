/** JVM-wide state: what is restored after a script, and what retires the agent instead. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.isolation.restore;

import org.jspecify.annotations.NullMarked;
