package dev.salvo.internal.kind.call;

import java.io.Serializable;

/**
 * What a list of tasks needs to know of its pool. A task that captures the pool takes a copy along.
 *
 * @param batches whether several tasks may be sent as one job
 */
public record PoolTraits(int workers, int concurrency, boolean batches) implements Serializable {}
