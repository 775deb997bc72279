/** Splitting a run between machines that never talk to each other, and joining their reports afterwards. */
@NullMarked
package dev.salvo.cli.shards;

import org.jspecify.annotations.NullMarked;
