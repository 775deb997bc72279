/**
 * JShell files. JShell compiles the whole file against an engine that only records; the recording is cached, and replaying
 * it needs neither JShell nor a compiler. It runs in an agent.
 */
@NullMarked
package dev.salvo.internal.agent.kind.jshell;

import org.jspecify.annotations.NullMarked;
