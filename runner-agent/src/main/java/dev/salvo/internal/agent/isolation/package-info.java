/** The bytecode scan that chooses a script's isolation level before it runs. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.isolation;

import org.jspecify.annotations.NullMarked;
