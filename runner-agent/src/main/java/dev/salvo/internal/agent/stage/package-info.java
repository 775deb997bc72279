/** Where a prepared program runs as if it had a JVM of its own: its main thread, its streams and its end. */
@NullMarked
package dev.salvo.internal.agent.stage;

import org.jspecify.annotations.NullMarked;
