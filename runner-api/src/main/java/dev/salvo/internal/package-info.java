/** The coordinator. Its packages are the stages of a job's life: plan, schedule, launch, output. */
@NullMarked
package dev.salvo.internal;

import org.jspecify.annotations.NullMarked;
