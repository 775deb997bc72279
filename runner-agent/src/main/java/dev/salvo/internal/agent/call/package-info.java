/** Runs the caller's functions, with classes that it fetches from the caller as they are needed. */
@NullMarked
package dev.salvo.internal.agent.call;

import org.jspecify.annotations.NullMarked;
