/**
 * What the two halves of each kind of job tell each other, inside messages. It runs in the coordinator and in agents.
 */
@NullMarked
package dev.salvo.internal.protocol.request;

import org.jspecify.annotations.NullMarked;
