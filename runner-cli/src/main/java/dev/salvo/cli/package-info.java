/** The {@code salvo} command. It uses the library's public API and nothing else, and is no API itself. */
@NullMarked
package dev.salvo.cli;

import org.jspecify.annotations.NullMarked;
