/** The files that a run leaves behind. */
@NullMarked
package dev.salvo.cli.records;

import org.jspecify.annotations.NullMarked;
