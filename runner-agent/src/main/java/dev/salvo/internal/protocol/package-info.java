/**
 * The messages on the socket, and their encoding. With its subpackages, it is all that the coordinator knows of the
 * agent. It runs in both.
 */
@NullMarked
package dev.salvo.internal.protocol;

import org.jspecify.annotations.NullMarked;
