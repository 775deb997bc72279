package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.util.Collection;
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

    /** What stands for a test's name when the class itself fails. */
    public static final String WHOLE_CLASS = "initializationError";

    private static final int MAX_TEXT = 64 << 10;

    /** The kinds of event. */
    public enum Type {
        CLASS_STARTED,
        /** The attempt repeats some methods that have failed, and runs no others. */
        ONLY_METHODS,
        STARTED,
        /** Reports a failure as soon as it happens. The test's outcome follows when its class has ended. */
        FAILING,
        PASSED,
        FAILED,
        ERROR,
        SKIPPED,
        CLASS_ENDED
    }

    public static TestEvent onlyMethods(Collection<String> names) {
        return new TestEvent(Type.ONLY_METHODS, 0, "", String.join("|", names), 0, null, null, null);
    }

    /** Cuts a long message or trace. It keeps both ends, since a trace has its frames after its message. */
    public static @Nullable String shorten(@Nullable String text) {
        if (text == null || text.length() <= MAX_TEXT) {
            return text;
        }
        return text.substring(0, MAX_TEXT / 2) + "\n[" + (text.length() - MAX_TEXT) + " characters left out]\n"
                + text.substring(text.length() - MAX_TEXT / 2);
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
