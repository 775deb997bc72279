/** Expands the command line's operands into jobs. */
@NullMarked
package dev.salvo.cli.operands;

import org.jspecify.annotations.NullMarked;
