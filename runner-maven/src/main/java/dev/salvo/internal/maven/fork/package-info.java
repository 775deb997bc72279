/** Lets the coordinator take Maven's place for one of Surefire's forks. It runs in the fork, beside Surefire's own booter. */
@NullMarked
package dev.salvo.internal.maven.fork;

import org.jspecify.annotations.NullMarked;
