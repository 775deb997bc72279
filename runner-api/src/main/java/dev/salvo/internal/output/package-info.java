/** Printing jobs' output: its order, its prefixes and its buffers. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.output;

import org.jspecify.annotations.NullMarked;
