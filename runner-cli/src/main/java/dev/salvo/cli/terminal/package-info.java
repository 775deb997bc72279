/** Prints progress, logs and summaries for a terminal or a CI log, and routes standard input to jobs. */
@NullMarked
package dev.salvo.cli.terminal;

import org.jspecify.annotations.NullMarked;
