/** The JVM that keeps pools warm between commands. Its client is the shell script {@code lib/daemon-client.sh}. */
@NullMarked
package dev.salvo.cli.daemon;

import org.jspecify.annotations.NullMarked;
