package dev.salvo.internal.call;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Asks for tasks to be run one after another, as one job.
 *
 * @param tasks as {@link TaskRunner#pack} makes them
 */
public record Request(
        String name,
        int count,
        Values.Packed tasks,
        Briefing briefing,
        @Nullable Duration timeout) {
    Encoder encode(Encoder out) {
        briefing.encode(out.putString(name).putInt(count).putBytes(tasks.bytes()));
        return out.putLong(timeout == null ? 0 : TimeUnit.NANOSECONDS.convert(timeout));
    }

    static Request decode(Decoder in, ClassLoader loader) {
        String name = in.getString();
        int count = in.getInt();
        Values.Packed tasks = new Values.Packed(in.getBytes(), loader);
        Briefing briefing = Briefing.decode(in);
        long nanos = in.getLong();
        return new Request(name, count, tasks, briefing, nanos > 0 ? Duration.ofNanos(nanos) : null);
    }
}
