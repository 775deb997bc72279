/**
 * What each kind of job implements to become a runnable {@link dev.salvo.internal.agent.kind.Program}. It runs in an
 * agent.
 */
@NullMarked
package dev.salvo.internal.agent.kind;

import org.jspecify.annotations.NullMarked;
