/**
 * The coordinator. Some of its packages are the stages of a job's life: plan, schedule with policy, launch and output.
 * The others are kinds of job, which no stage knows: script, jshell, jbang, command, junit, and call with compose.
 */
@NullMarked
package dev.salvo.internal;

import org.jspecify.annotations.NullMarked;
