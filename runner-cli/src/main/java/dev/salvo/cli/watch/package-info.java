/** Notices changes to files, for {@code --watch}. */
@NullMarked
package dev.salvo.cli.watch;

import org.jspecify.annotations.NullMarked;
