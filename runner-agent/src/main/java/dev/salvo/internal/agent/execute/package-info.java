/**
 * Running a program as if it had a JVM of its own: its main thread, its streams, its exit and its hooks. It runs in an
 * agent.
 */
@NullMarked
package dev.salvo.internal.agent.execute;

import org.jspecify.annotations.NullMarked;
