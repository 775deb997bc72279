/** Changes to a plain script's classes, made once, before they are cached. The script cannot tell. */
@NullMarked
package dev.salvo.internal.agent.rewrite;

import org.jspecify.annotations.NullMarked;
