/** JUnit classes as jobs: where they are, which of them hold tests, and how long each took last time. */
@NullMarked
package dev.salvo.internal.junit;

import org.jspecify.annotations.NullMarked;
