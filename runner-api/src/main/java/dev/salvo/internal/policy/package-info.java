/** The rules of a run, one to a class. */
@NullMarked
package dev.salvo.internal.policy;

import org.jspecify.annotations.NullMarked;
