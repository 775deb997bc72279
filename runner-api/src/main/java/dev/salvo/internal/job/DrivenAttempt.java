package dev.salvo.internal.job;

import dev.salvo.Listener;
import dev.salvo.Signal;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link Launch.Driver} can tell and ask the pool, from any thread but the scheduler's. */
public interface DrivenAttempt {
    /** Says that the job has begun, and how to stop it. If it has been stopped already, that is done now. */
    void started(Start how, Consumer<Signal> stop);

    /** Blocks while the listeners are behind, as does {@link #data}. */
    void output(Listener.Stream stream, byte[] bytes);

    /** Sends data to {@link JobKind#receive}. */
    void data(byte[] bytes);

    /** The signal by which it was last stopped, or null. */
    @Nullable
    Signal stopped();

    /** Whether it was stopped for taking too long. */
    boolean hasTimedOut();

    /** Whether the run ends if this attempt fails, so that it may give up once it has. */
    boolean failureEndsRun();

    /** Whether a job like this has yet to start, or to start again, in the same run. */
    boolean anyWaiting(Predicate<JobSpec> like);

    /** All such jobs. */
    default List<JobSpec> waiting() {
        List<JobSpec> all = new ArrayList<>();
        anyWaiting(job -> !all.add(job));
        return all;
    }

    /** The one resource that the jobs of this run have for the key. It is closed before the run counts as ended. */
    <T extends Closeable> T sharedInRun(Object key, Class<T> type, Supplier<T> factory);
}
