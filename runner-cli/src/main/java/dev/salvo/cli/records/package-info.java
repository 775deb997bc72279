/** Writes and reads the files that record a run: JSON reports, JUnit XML and saved output. */
@NullMarked
package dev.salvo.cli.records;

import org.jspecify.annotations.NullMarked;
