/** Script files: a Java file, unless it turns out to be for JBang, JShell or a command. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.kind.script;

import org.jspecify.annotations.NullMarked;
