/** The options, one class to a group: what they are called, and what they set in the library. */
@NullMarked
package dev.salvo.cli.options;

import org.jspecify.annotations.NullMarked;
