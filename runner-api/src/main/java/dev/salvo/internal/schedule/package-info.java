/** Which job runs when, and what its result is. One thread owns all of it, and none of it knows of processes. */
@NullMarked
package dev.salvo.internal.schedule;

import org.jspecify.annotations.NullMarked;
