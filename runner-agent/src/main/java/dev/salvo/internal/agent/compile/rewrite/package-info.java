/** Rewriting a plain script's bytecode, so that it can be stopped and links sooner. It runs in an agent. */
@NullMarked
package dev.salvo.internal.agent.compile.rewrite;

import org.jspecify.annotations.NullMarked;
