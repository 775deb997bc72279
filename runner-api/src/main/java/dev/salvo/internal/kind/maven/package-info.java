/** The tests of a Maven project: its build, the forks that Surefire describes, and their reports. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.kind.maven;

import org.jspecify.annotations.NullMarked;
