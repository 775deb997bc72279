/** A script file as a kind of job. It is a Java file unless it turns out to be for JBang, JShell or a command. */
@NullMarked
package dev.salvo.internal.script;

import org.jspecify.annotations.NullMarked;
