/** Test classes as jobs. Nothing here links to JUnit; the package {@code bridge} does that, in a loader of its own. */
@NullMarked
package dev.salvo.internal.agent.junit;

import org.jspecify.annotations.NullMarked;
