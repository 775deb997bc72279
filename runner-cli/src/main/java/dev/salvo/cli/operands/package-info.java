/** From the words that name scripts to jobs. */
@NullMarked
package dev.salvo.cli.operands;

import org.jspecify.annotations.NullMarked;
