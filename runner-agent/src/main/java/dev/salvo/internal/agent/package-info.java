/** An agent's main class, its receive loop, and the handling of one offer from start to end. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent;

import org.jspecify.annotations.NullMarked;
