/**
 * Calls, and the messages between a job and its caller. It runs in the coordinator and in jobs' JVMs: an agent loads
 * it from the caller, along with the tasks.
 */
@NullMarked
package dev.salvo.internal.kind.call;

import org.jspecify.annotations.NullMarked;
