/**
 * Runs Java scripts, commands, tests and functions in parallel on a pool of warm JVMs. Start at {@link dev.salvo.Salvo}.
 *
 * <p>This package is the whole public API. Everything under {@code dev.salvo.internal} may change in any release.
 */
@NullMarked
package dev.salvo;

import org.jspecify.annotations.NullMarked;
