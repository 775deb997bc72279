/** From source text to classes: decoding, javac and the cache. */
@NullMarked
package dev.salvo.internal.agent.compile;

import org.jspecify.annotations.NullMarked;
