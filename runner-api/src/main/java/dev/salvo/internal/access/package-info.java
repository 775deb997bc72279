/** What the command needs of the library beyond its public API: pools that outlive a command, and the files of a job. */
@NullMarked
package dev.salvo.internal.access;

import org.jspecify.annotations.NullMarked;
