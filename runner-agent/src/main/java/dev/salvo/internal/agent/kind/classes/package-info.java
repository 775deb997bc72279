/** Classes that are compiled already, run as {@code java -classpath … Main} runs them. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.kind.classes;

import org.jspecify.annotations.NullMarked;
