package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.connection.JobChannel;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Standard streams built as the JDK builds its own, so that buffering, encoding and closing behave the same. */
final class StandardStreams {
    static final Charset OUT_CHARSET = charset("stdout");
    static final Charset ERR_CHARSET = charset("stderr");

    private final PrintStream out;
    private final PrintStream err;
    private final InputStream in;

    /** Each operation goes to whichever job the supplier names at the time. */
    StandardStreams(Supplier<@Nullable JobChannel> job) {
        out = new PrintStream(new BufferedOutputStream(new Descriptor(job, false), 128), true, OUT_CHARSET);
        err = new PrintStream(new BufferedOutputStream(new Descriptor(job, true), 128), true, ERR_CHARSET);
        in = new BufferedInputStream(new RoutedInputStream(() -> {
            JobChannel reader = job.get();
            return reader == null ? InputStream.nullInputStream() : reader.input();
        }));
    }

    void install() {
        System.setOut(out);
        System.setErr(err);
        System.setIn(in);
    }

    /** Whether a job has closed an output stream. */
    boolean isBroken() {
        out.print("");
        err.print("");
        return out.checkError() || err.checkError();
    }

    PrintStream out() {
        return out;
    }

    PrintStream err() {
        return err;
    }

    InputStream in() {
        return in;
    }

    private static Charset charset(String stream) {
        String name = System.getProperty((Runtime.version().feature() < 19 ? "sun." : "") + stream + ".encoding");
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : Charset.defaultCharset();
    }

    private static final class Descriptor extends OutputStream {
        private final Supplier<@Nullable JobChannel> job;
        private final boolean error;

        Descriptor(Supplier<@Nullable JobChannel> job, boolean error) {
            this.job = job;
            this.error = error;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            JobChannel writer = job.get();
            if (writer != null) {
                writer.write(error, bytes, offset, length);
            }
        }
    }
}
