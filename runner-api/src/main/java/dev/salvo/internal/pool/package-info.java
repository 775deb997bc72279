/** Starts an attempt on an agent or in a new process, and reports its events. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.pool;

import org.jspecify.annotations.NullMarked;
