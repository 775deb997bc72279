/** The worker JVM: it takes offers from the socket, prepares each as a {@link Program} and runs it on a stage. */
@NullMarked
package dev.salvo.internal.agent;

import org.jspecify.annotations.NullMarked;
