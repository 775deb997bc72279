/** All that depends on the operating system: folders, signals, users and process trees. */
@NullMarked
package dev.salvo.internal.os;

import org.jspecify.annotations.NullMarked;
