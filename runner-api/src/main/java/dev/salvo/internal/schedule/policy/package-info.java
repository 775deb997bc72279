/** The rules of a run, one to a class: time-outs, restarts and the like. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.schedule.policy;

import org.jspecify.annotations.NullMarked;
