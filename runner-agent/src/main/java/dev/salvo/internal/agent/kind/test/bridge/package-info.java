/** The code that calls JUnit. It runs in an agent, linked to the tests' own version of JUnit. */
@NullMarked
package dev.salvo.internal.agent.kind.test.bridge;

import org.jspecify.annotations.NullMarked;
