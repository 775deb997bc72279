package dev.salvo.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import java.io.ByteArrayOutputStream;

/** The output of one attempt, kept for its handle. It is thread-safe. */
final class CapturedOutput {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    void add(Listener.Stream stream, byte[] bytes) {
        (stream == Listener.Stream.OUT ? out : err).writeBytes(bytes);
    }

    String text(Listener.Stream stream) {
        return (stream == Listener.Stream.OUT ? out : err).toString(UTF_8);
    }
}
