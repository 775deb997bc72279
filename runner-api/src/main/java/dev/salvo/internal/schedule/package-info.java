/** Which job runs when, and what its result is. It knows no processes. It runs in the coordinator, on one thread. */
@NullMarked
package dev.salvo.internal.schedule;

import org.jspecify.annotations.NullMarked;
