/** The kind of job that {@code java File.java} runs. */
@NullMarked
package dev.salvo.internal.agent.source;

import org.jspecify.annotations.NullMarked;
