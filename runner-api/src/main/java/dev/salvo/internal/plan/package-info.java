/** What a job is, and the terms in which each kind of job says where it is to run. */
@NullMarked
package dev.salvo.internal.plan;

import org.jspecify.annotations.NullMarked;
