package dev.salvo.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.internal.os.Environment;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The command's standard streams. All writes pass through here, so none mixes with the status line. */
public final class Terminal {
    private static final byte[] ERASE_LINE = "\r\u001b[J".getBytes(UTF_8);

    private final InputStream in;
    private final Path inputPath;
    private final StandardStream out;
    private final StandardStream err;
    private final Map<String, String> environment;

    /** Guards the screen. A stream that leads elsewhere does without it, so a stuck pipe blocks nobody else. */
    private final Object screen = new Object();

    /** Whether standard output leads to a program, which may well write to the screen too. */
    private final boolean piped;

    private boolean statusShown;

    /** {@code onScreen} has 1 and 2 for those of the output streams that are terminals, and | if the first is a pipe. */
    @SuppressWarnings("ReferenceEquality") // One object stands for one destination.
    public Terminal(
            InputStream in, Path inputPath, OutputStream out, OutputStream err, String onScreen, Environment caller) {
        this.environment = caller.variables();
        this.in = in;
        this.inputPath = inputPath;
        this.out = new StandardStream(out, onScreen.contains("1"));
        this.err = err == out ? this.out : new StandardStream(err, onScreen.contains("2"));
        this.piped = onScreen.contains("|");
    }

    /** Java cannot ask whether one descriptor is a terminal, so the launcher says which are. */
    public static Terminal ofProcess() {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        return new Terminal(
                System.in,
                Path.of("/dev/stdin"),
                out,
                leadToOnePlace() ? out : new FileOutputStream(FileDescriptor.err),
                System.getProperty("salvo.terminals", ""),
                Environment.ofThisProcess());
    }

    private static boolean leadToOnePlace() {
        try {
            return Files.isSameFile(Path.of("/dev/stdout"), Path.of("/dev/stderr"));
        } catch (IOException unknown) {
            return false;
        }
    }

    public InputStream in() {
        return in;
    }

    /** A name of what {@link #in()} reads, which tells a file from a pipe. */
    public Path inputPath() {
        return inputPath;
    }

    public OutputStream out() {
        return out;
    }

    /** It is {@link #out()} itself if both lead to one terminal, pipe or file. */
    public OutputStream err() {
        return err;
    }

    public boolean isOnScreen(Listener.Stream stream) {
        return (stream == Listener.Stream.OUT ? out : err).onScreen;
    }

    /** Whether the command was started with this variable. */
    public boolean hasVariable(String name) {
        return environment.containsKey(name);
    }

    /** Runs an action during which the screen is another program's: it has no status line, and gets no output. */
    public void leaveScreen(Runnable action) {
        synchronized (screen) {
            hideStatus();
            action.run();
        }
    }

    /** Whether standard error can hold a status line. */
    public boolean isLive() {
        return err.onScreen && !piped && !"dumb".equals(environment.get("TERM"));
    }

    /** Whether standard output should be coloured. */
    public boolean wantsColor() {
        String force = environment.get("FORCE_COLOR");
        if (force != null) {
            return !force.equals("0") && !force.equals("false");
        }
        return environment.getOrDefault("NO_COLOR", "").isEmpty()
                && out.onScreen
                && !"dumb".equals(environment.get("TERM"));
    }

    /** Prints to standard output. */
    public void print(String text) {
        out.writeQuietly(text);
    }

    /** Prints one line of Salvo's own to standard error. */
    public void say(String message) {
        report("salvo: " + message.replace('\n', ' ') + "\n");
    }

    /** Prints whole lines to standard error, starting on a new one. */
    public void report(String lines) {
        synchronized (err.lock()) {
            err.writeQuietly((err.inMidLine || (out.onScreen && err.onScreen && out.inMidLine) ? "\n" : "") + lines);
            out.inMidLine &= !(out.onScreen && err.onScreen);
        }
    }

    /** Shows the status, unless a job has left its line open. With wrapping off, any width of terminal cuts it to fit. */
    void showStatus(String text) {
        synchronized (screen) {
            if (!err.inMidLine && !(out.onScreen && out.inMidLine)) {
                // The cursor goes back, so that whatever bypasses this class overwrites the status.
                err.writeRaw(("\r\u001b[J\u001b[?7l" + text + " \u001b[?7h\r").getBytes(UTF_8));
                statusShown = true;
            }
        }
    }

    void hideStatus() {
        synchronized (screen) {
            if (statusShown) {
                err.writeRaw(ERASE_LINE);
                statusShown = false;
            }
        }
    }

    private final class StandardStream extends OutputStream {
        private final OutputStream target;
        private final boolean onScreen;
        private volatile boolean inMidLine;

        StandardStream(OutputStream target, boolean onScreen) {
            this.target = target;
            this.onScreen = onScreen;
        }

        Object lock() {
            return onScreen ? screen : this;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (length == 0) {
                return;
            }
            synchronized (lock()) {
                if (onScreen) {
                    hideStatus();
                }
                target.write(bytes, offset, length);
                inMidLine = bytes[offset + length - 1] != '\n';
            }
        }

        void writeQuietly(String text) {
            try {
                write(text.getBytes(UTF_8));
            } catch (IOException closed) {
                // There is nowhere left to report the error.
            }
        }

        void writeRaw(byte[] bytes) {
            try {
                target.write(bytes);
            } catch (IOException terminalGone) {
                // The next write of real output will find that out.
            }
        }
    }
}
