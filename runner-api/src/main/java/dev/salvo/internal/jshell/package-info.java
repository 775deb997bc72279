/** A JShell file as a kind of job. */
@NullMarked
package dev.salvo.internal.jshell;

import org.jspecify.annotations.NullMarked;
