package dev.salvo.internal.agent.load;

import dev.salvo.internal.agent.jdk.ParkedThreads;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops one script among several in an agent. No thread can be killed, but a plain script has effects only
 * through files and streams. So it is rewritten to pass this checkpoint before each such call, and parks here if stopped.
 */
public final class Checkpoint {
    private static volatile @Nullable BooleanSupplier stopped;

    private Checkpoint() {}

    /** Called by scripts. */
    public static void pass() {
        BooleanSupplier check = stopped;
        if (check != null && check.getAsBoolean()) {
            ParkedThreads.parkForever(() -> {});
        }
    }

    /** Called once any job has been stopped. The check tells whether the calling thread is one of such a job. */
    public static void arm(BooleanSupplier check) {
        stopped = check;
    }
}
