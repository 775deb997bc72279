package dev.salvo.internal.agent.kind;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.load.JdkLoader;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job that is ready to run. */
public interface Program extends Closeable {

    ScanResult scanResult();

    /** Whether it was prepared without a compiler. */
    boolean cached();

    /**
     * Runs on a new thread named {@code main}, with the job's streams in place.
     *
     * @return the exit code, unless the program calls {@code System.exit}
     * @throws Throwable an uncaught exception, which is printed as the JVM would and gives exit code 1
     */
    int main(JobChannel job) throws Throwable;

    /** Tells this program from others, and from its edits; or null if a fresh JVM is no cheaper for it than an agent. */
    default @Nullable String identity() {
        return null;
    }

    /** Names its libraries, or null if it has none of which a fresh JVM could have an archive. */
    default @Nullable String libraries() {
        return null;
    }

    /** Gives up a program that is not to run here after all. */
    default NeedsOwnJvm toOwnJvm(String why) {
        return new NeedsOwnJvm(why);
    }

    /** The system properties that the program's own launcher would have set. */
    default Map<String, String> properties() {
        return Map.of();
    }

    /** What stands in for the system class loader, and is the main thread's context class loader. */
    default ClassLoader systemLoader() {
        return JdkLoader.INSTANCE;
    }

    /**
     * Whether jobs of this kind live together in one JVM, as test classes do in a reused fork. Such a job ends when
     * {@link #main} returns, and nothing is restored after it. Its agents must serve no other kind.
     */
    default boolean reusesJvm() {
        return false;
    }

    /** Whether {@link #main} may run on the thread of the job before it in a reused JVM, and so see its thread-locals. */
    default boolean keepsThread() {
        return false;
    }

    /** Whether the job lasts until its other non-daemon threads have ended too, as a JVM does. */
    default boolean outlivesMain() {
        return true;
    }

    /** Whether a job that ends a reused JVM has left its work undone, and so fails even with exit code 0. */
    default boolean mustReturn() {
        return false;
    }

    @Override
    default void close() throws IOException {}

    /** Closes it, whether or not it ran. */
    default void release() {
        try {
            close();
        } catch (IOException e) {
            // Whatever stays open counts towards the agent's limit on open files.
        }
    }

    /** A program that prints a message, such as the compiler's, and fails. */
    static Program failing(String stderr, String reason) {
        return saying(stderr, reason, false);
    }

    /** A program that prints a message, and fails if there is a reason to. */
    static Program saying(String stderr, @Nullable String reason, boolean cached) {
        return new Program() {
            @Override
            public ScanResult scanResult() {
                return ScanResult.PLAIN;
            }

            @Override
            public boolean cached() {
                return cached;
            }

            @Override
            public int main(JobChannel job) {
                System.err.print(stderr);
                if (reason == null) {
                    return 0;
                }
                job.explain(reason);
                return 1;
            }
        };
    }
}
