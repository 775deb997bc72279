/** All that depends on the operating system: processes, signals, users and files. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.os;

import org.jspecify.annotations.NullMarked;
