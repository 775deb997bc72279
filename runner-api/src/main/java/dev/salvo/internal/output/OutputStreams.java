package dev.salvo.internal.output;

import dev.salvo.Listener;
import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The target stdout and stderr. Hold this object's monitor to keep several writes together. */
final class OutputStreams {
    private final @Nullable OutputStream out;
    private final @Nullable OutputStream err;
    private final Set<Listener.Stream> inMidLine = EnumSet.noneOf(Listener.Stream.class);

    OutputStreams(@Nullable OutputStream out, @Nullable OutputStream err) {
        this.out = out;
        this.err = err;
    }

    /** Whether both streams end in one place, where a line that is open on one is open on the other. */
    boolean areOne() {
        return out != null && out.equals(err);
    }

    void write(Listener.Stream stream, byte[] bytes) throws IOException {
        write(stream, bytes, 0, bytes.length);
    }

    synchronized void write(Listener.Stream stream, byte[] bytes, int from, int to) throws IOException {
        if (from == to) {
            return;
        }
        OutputStream target = stream == Listener.Stream.OUT
                ? Objects.requireNonNullElse(out, System.out)
                : Objects.requireNonNullElse(err, System.err);
        target.write(bytes, from, to - from);
        target.flush();
        if (bytes[to - 1] == '\n') {
            inMidLine.remove(stream);
        } else {
            inMidLine.add(stream);
        }
    }

    /** Ends the stream's last line, if that is still open. */
    synchronized void endLine(Listener.Stream stream) throws IOException {
        if (inMidLine.contains(stream)) {
            write(stream, new byte[] {'\n'});
        }
    }
}
