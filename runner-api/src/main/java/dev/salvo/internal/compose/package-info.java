/**
 * Lists of tasks, graphs and prefetch, built on single calls. It runs in the caller, which may be a task in an agent.
 */
@NullMarked
package dev.salvo.internal.compose;

import org.jspecify.annotations.NullMarked;
