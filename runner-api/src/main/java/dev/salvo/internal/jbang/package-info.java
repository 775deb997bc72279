/** JBang scripts, as the coordinator sees them. Nothing here links to JBang, which runs in the {@code builder} JVM. */
@NullMarked
package dev.salvo.internal.jbang;

import org.jspecify.annotations.NullMarked;
