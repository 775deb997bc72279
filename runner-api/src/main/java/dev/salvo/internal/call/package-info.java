/**
 * The primitive {@code call}, and what jobs and callers tell each other. These classes run on both sides: an agent loads
 * them from the caller, along with the tasks.
 */
@NullMarked
package dev.salvo.internal.call;

import org.jspecify.annotations.NullMarked;
