/** Shell commands and other executables. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.kind.command;

import org.jspecify.annotations.NullMarked;
