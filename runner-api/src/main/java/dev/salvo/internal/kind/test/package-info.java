/** JUnit test classes: Maven projects, discovery and durations. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.kind.test;

import org.jspecify.annotations.NullMarked;
