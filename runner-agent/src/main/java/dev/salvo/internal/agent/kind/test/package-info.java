/** Discovering and running JUnit test classes. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.kind.test;

import org.jspecify.annotations.NullMarked;
