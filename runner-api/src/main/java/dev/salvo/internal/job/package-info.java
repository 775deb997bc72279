/** The description of a job, and the requests and events that pass between the stages. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.job;

import org.jspecify.annotations.NullMarked;
