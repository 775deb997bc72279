/** Tasks, whose classes are fetched from the caller on demand. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.kind.call;

import org.jspecify.annotations.NullMarked;
