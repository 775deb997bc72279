/**
 * The kind of job that {@code jshell File.jsh} runs. JShell compiles the whole file against an engine that only takes
 * notes; the notes are cached, and replaying them needs neither JShell nor a compiler.
 */
@NullMarked
package dev.salvo.internal.agent.jshell;

import org.jspecify.annotations.NullMarked;
