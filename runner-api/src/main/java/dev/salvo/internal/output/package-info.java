/** Prints jobs' output: prefixed or not, and interleaved, ordered or chunked. */
@NullMarked
package dev.salvo.internal.output;

import org.jspecify.annotations.NullMarked;
