package dev.salvo.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The named pipes by which one client at a time talks to the daemon. A shell cannot open a socket, but it can take a slot by
 * creating the slot's claim file. Each side is the only writer of one pipe, and so its death is the end of that pipe.
 */
final class Slot {
    /** A client's request, the daemon's answers, the relays of the three standard streams, and the calls for that of the input. */
    private static final List<String> PIPES = List.of("ask", "answer", "0", "1", "2", "calls");

    private static final Duration CLAIM_GRACE = Duration.ofSeconds(10);

    private final Path folder;
    private final int number;
    private volatile boolean talking;

    /** One client's turn. The extra writer keeps the request from ending before the client has come. */
    record Line(RandomAccessFile answers, RandomAccessFile extraWriter, BufferedInputStream asked) {
        void tell(String message) {
            try {
                answers.write((message + "\n").getBytes(UTF_8));
            } catch (IOException clientGone) {
                // The end of its requests tells the same.
            }
        }
    }

    Slot(Path folder, int number) {
        this.folder = folder;
        this.number = number;
    }

    /** Java cannot make a named pipe. */
    static void makePipes(List<Slot> slots) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("mkfifo", "-m", "600"));
        for (Slot slot : slots) {
            for (String name : PIPES) {
                Files.deleteIfExists(slot.path(name));
                command.add(slot.path(name).toString());
            }
        }
        Process mkfifo = new ProcessBuilder(command).redirectErrorStream(true).start();
        mkfifo.getOutputStream().close();
        try (InputStream output = mkfifo.getInputStream()) {
            String said = new String(output.readAllBytes(), UTF_8);
            if (mkfifo.waitFor() != 0) {
                throw new IOException(said.lines().findFirst().orElse("mkfifo failed"));
            }
        }
    }

    /** Makes the slot free. Opening a pipe for both reading and writing never blocks. */
    Line open() throws IOException {
        Line line = new Line(
                new RandomAccessFile(path("answer").toFile(), "rw"),
                new RandomAccessFile(path("ask").toFile(), "rw"),
                new BufferedInputStream(new FileInputStream(path("ask").toFile())));
        Files.deleteIfExists(path("claim"));
        talking = false;
        return line;
    }

    void awaitClient(Line line) throws IOException {
        line.asked().mark(1);
        if (line.asked().read() >= 0) {
            line.asked().reset();
        }
        talking = true;
        line.extraWriter().close();
    }

    /** A client that did not say goodbye may have left processes on the pipes. They are let go, and the pipes replaced. */
    void close(Line line, boolean orderly) throws IOException, InterruptedException {
        line.answers().close();
        line.asked().close();
        if (!orderly) {
            for (int stream = 0; stream <= 2; stream++) {
                new RandomAccessFile(relay(stream).toFile(), "rw").close();
            }
            makePipes(List.of(this));
        }
    }

    /** Frees the slot if the client that took it died before its first word. */
    void dropStaleClaim() {
        long claimed = path("claim").toFile().lastModified();
        try {
            if (claimed != 0 && System.currentTimeMillis() - claimed > CLAIM_GRACE.toMillis() && !talking) {
                String pid = Files.readString(path("claim")).strip();
                if (!pid.matches("[0-9]{1,18}")
                        || ProcessHandle.of(Long.parseLong(pid)).isEmpty()) {
                    Files.delete(path("claim"));
                }
            }
        } catch (IOException freed) {
            // That was the aim.
        }
    }

    Path relay(int stream) {
        return path(Integer.toString(stream));
    }

    Path path(String name) {
        return folder.resolve(number + "." + name);
    }
}
