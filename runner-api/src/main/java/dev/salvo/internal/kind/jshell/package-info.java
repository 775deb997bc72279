/** JShell files. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.kind.jshell;

import org.jspecify.annotations.NullMarked;
