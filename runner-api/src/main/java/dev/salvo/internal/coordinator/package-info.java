/** Joins the stages (schedule, pool and output), and starts and closes runs. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.coordinator;

import org.jspecify.annotations.NullMarked;
