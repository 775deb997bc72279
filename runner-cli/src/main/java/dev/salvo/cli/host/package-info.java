/** What differs between a command in a JVM of its own, in a daemon, and in a watch. */
@NullMarked
package dev.salvo.cli.host;

import org.jspecify.annotations.NullMarked;
