package dev.salvo;

/**
 * What a pool held at one moment, from {@link Salvo#snapshot()}. A list of {@link Tasks} hands the pool only as many batches
 * as may run at once, and each counts as one job.
 *
 * @param agents the agents' JVMs, whether they are starting, busy, idle or ending
 * @param running the jobs that have a slot, even if they still wait for their agent
 * @param queued the jobs that wait for a slot or a restart
 */
public record Snapshot(int agents, int running, int queued) {}
