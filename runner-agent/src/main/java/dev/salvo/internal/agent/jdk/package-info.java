/** Access to the JDK's internals: private fields, patched classes, threads and shutdown. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.jdk;

import org.jspecify.annotations.NullMarked;
