/**
 * Java source files, run as {@code java File.java} runs them. It runs in an agent, but for {@code FreshMain}, which
 * starts a fresh JVM.
 */
@NullMarked
package dev.salvo.internal.agent.kind.source;

import org.jspecify.annotations.NullMarked;
