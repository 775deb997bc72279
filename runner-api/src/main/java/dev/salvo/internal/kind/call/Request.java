package dev.salvo.internal.kind.call;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Asks for tasks to be run one after another, as one job.
 *
 * @param tasks as {@link TaskSerializer#pack} makes them
 * @param collected whether a collector of the user's takes the tasks' log lines, so that they are not printed
 */
public record Request(
        String name,
        int count,
        Values.Packed tasks,
        WorkerContext workerContext,
        @Nullable Duration timeout,
        boolean collected) {

    /** For one task by itself. */
    public static Request of(String name, Values.Packed task, @Nullable Duration timeout) {
        return new Request(name, 1, task, WorkerContext.of(0), timeout, false);
    }

    Encoder encode(Encoder out) {
        workerContext.encode(out.putString(name).putInt(count).putBytes(tasks.bytes()));
        return out.putLong(timeout == null ? 0 : TimeUnit.NANOSECONDS.convert(timeout))
                .putBoolean(collected);
    }

    static Request decode(Decoder in, ClassLoader loader) {
        String name = in.getString();
        int count = in.getInt();
        Values.Packed tasks = new Values.Packed(in.getBytes(), loader);
        WorkerContext workerContext = WorkerContext.decode(in);
        long nanos = in.getLong();
        return new Request(
                name, count, tasks, workerContext, nanos > 0 ? Duration.ofNanos(nanos) : null, in.getBoolean());
    }
}
