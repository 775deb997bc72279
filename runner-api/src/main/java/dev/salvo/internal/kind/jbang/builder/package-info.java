/** Resolving and compiling with JBang's library. It runs in a builder JVM of its own. */
@NullMarked
package dev.salvo.internal.kind.jbang.builder;

import org.jspecify.annotations.NullMarked;
