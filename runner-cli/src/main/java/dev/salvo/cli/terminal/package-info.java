/** What the person at the terminal, or the CI log, sees and types. */
@NullMarked
package dev.salvo.cli.terminal;

import org.jspecify.annotations.NullMarked;
