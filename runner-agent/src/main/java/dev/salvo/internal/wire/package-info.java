/** What the coordinator and an agent say to each other, and how it is written as bytes. */
@NullMarked
package dev.salvo.internal.wire;

import org.jspecify.annotations.NullMarked;
