/** Compiling source text to classes in memory, with javac. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.compile;

import org.jspecify.annotations.NullMarked;
