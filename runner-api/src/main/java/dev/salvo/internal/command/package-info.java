/** The kinds of job that are always a new process: a shell command, and a file given to an executable. */
@NullMarked
package dev.salvo.internal.command;

import org.jspecify.annotations.NullMarked;
