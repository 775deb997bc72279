/** Jobs that are compiled already, and run as {@code java -classpath … Main} would run them. */
@NullMarked
package dev.salvo.internal.agent.classes;

import org.jspecify.annotations.NullMarked;
