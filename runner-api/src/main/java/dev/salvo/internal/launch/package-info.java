/** Gets an attempt running: on an agent from the pool, or in a process of its own. */
@NullMarked
package dev.salvo.internal.launch;

import org.jspecify.annotations.NullMarked;
