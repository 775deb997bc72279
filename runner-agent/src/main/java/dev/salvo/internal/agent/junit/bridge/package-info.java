/** The agent's only use of JUnit. It runs against the user's version, so it keeps to what Platform 1.3 to 6 have. */
@NullMarked
package dev.salvo.internal.agent.junit.bridge;

import org.jspecify.annotations.NullMarked;
