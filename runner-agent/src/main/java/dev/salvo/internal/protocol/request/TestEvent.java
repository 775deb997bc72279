package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The start or end of one test, or of the class.
 *
 * @param test tells apart tests that run at the same time
 * @param thrown the class of what was thrown
 */
public record TestEvent(
        Type type,
        int test,
        String className,
        String name,
        long nanos,
        @Nullable String thrown,
        @Nullable String message,
        @Nullable String trace) {
    public static final TestEvent CLASS_STARTED = new TestEvent(Type.CLASS_STARTED, 0, "", "", 0, null, null, null);
    public static final TestEvent CLASS_ENDED = new TestEvent(Type.CLASS_ENDED, 0, "", "", 0, null, null, null);

    /** The kinds of event. */
    public enum Type {
        CLASS_STARTED,
        STARTED,
        PASSED,
        FAILED,
        ERROR,
        SKIPPED,
        CLASS_ENDED
    }

    public byte[] encode() {
        return new Encoder()
                .putEnum(type)
                .putInt(test)
                .putString(className)
                .putString(name)
                .putLong(nanos)
                .putOptional(thrown)
                .putOptional(message)
                .putOptional(trace)
                .toBytes();
    }

    public static TestEvent decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new TestEvent(
                in.getEnum(Type.values()),
                in.getInt(),
                in.getString(),
                in.getString(),
                in.getLong(),
                in.getOptional(),
                in.getOptional(),
                in.getOptional());
    }
}
