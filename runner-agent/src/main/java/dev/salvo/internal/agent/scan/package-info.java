/** Chooses a script's isolation level from its bytecode, once, when it is compiled. */
@NullMarked
package dev.salvo.internal.agent.scan;

import org.jspecify.annotations.NullMarked;
