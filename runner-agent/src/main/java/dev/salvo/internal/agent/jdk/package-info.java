/** Everything that reaches into the JDK's internals. They are opened to the agent's classes and to no others. */
@NullMarked
package dev.salvo.internal.agent.jdk;

import org.jspecify.annotations.NullMarked;
