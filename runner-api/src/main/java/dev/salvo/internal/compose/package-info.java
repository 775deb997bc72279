/** Layers over {@code call}: lists of tasks, results as they complete, graphs and prefetch. */
@NullMarked
package dev.salvo.internal.compose;

import org.jspecify.annotations.NullMarked;
