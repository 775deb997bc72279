/** The JVM that holds JBang's library, which has static state, reads the environment, prints and prompts. */
@NullMarked
package dev.salvo.internal.jbang.builder;

import org.jspecify.annotations.NullMarked;
