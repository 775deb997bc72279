package dev.salvo.internal.agent.stage;

/**
 * Stops one script among several in an agent. No thread can be killed, but a plain script acts on the world only
 * through files and streams. So it is rewritten to pass this checkpoint before each such call, and parks here if stopped.
 */
public final class Checkpoint {
    private static volatile boolean anyStopped;

    private Checkpoint() {}

    /** Called by scripts. */
    public static void pass() {
        if (anyStopped && Lifetime.isOverForThisThread()) {
            ParkedThreads.parkForever(() -> {});
        }
    }

    static void jobStopped() {
        anyStopped = true;
    }
}
