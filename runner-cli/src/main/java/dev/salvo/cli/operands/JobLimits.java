package dev.salvo.cli.operands;

import dev.salvo.SalvoException;

/** How many jobs one run can have. */
public final class JobLimits {
    private static final int MAX_JOBS = 1_000_000;

    /** What the simplest job takes of the heap from the start of its run. Its result takes about as much again. */
    private static final int BYTES_PER_JOB = 600;

    private JobLimits() {}

    /** Refuses a run that has too many jobs, or is sure to run out of memory. */
    public static void require(long jobs) {
        if (jobs > MAX_JOBS) {
            throw new SalvoException("there are more jobs than the limit of " + MAX_JOBS + " in one run");
        }
        if (jobs * BYTES_PER_JOB > Runtime.getRuntime().maxMemory()) {
            long megabytes = ((2 * jobs * BYTES_PER_JOB) >> 20) + 1;
            throw new SalvoException(jobs + " jobs need about " + megabytes + " MB of memory, " + advice(megabytes));
        }
    }

    /** The message for a run that has filled the heap all the same. */
    public static String outOfMemory() {
        return "out of memory: this run needs more, " + advice(4 * heapMegabytes());
    }

    private static String advice(long megabytes) {
        return "and Salvo has " + heapMegabytes() + " MB. Set SALVO_OPTS=-Xmx" + megabytes
                + "m, or run fewer jobs at a time.";
    }

    private static long heapMegabytes() {
        return Runtime.getRuntime().maxMemory() >> 20;
    }
}
