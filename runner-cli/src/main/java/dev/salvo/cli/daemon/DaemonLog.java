package dev.salvo.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * The log that the daemons of one registry share, and that outlasts them. When it is full it replaces the one older file.
 * Arguments and the messages of exceptions may hold the values of variables, so neither is ever written here.
 */
final class DaemonLog {
    static final long MAX_BYTES = 512 << 10;

    private final File file;
    private final long pid = ProcessHandle.current().pid();

    DaemonLog(Path file) {
        this.file = file.toFile();
    }

    synchronized void write(String event) {
        byte[] line =
                (Instant.ofEpochMilli(System.currentTimeMillis()) + " [" + pid + "] " + event + "\n").getBytes(UTF_8);
        if (file.length() + line.length > MAX_BYTES) {
            file.renameTo(new File(file + ".old"));
        }
        try (OutputStream out = new FileOutputStream(file, true)) {
            out.write(line);
        } catch (IOException e) {
            // No command may fail for the sake of the log.
        }
    }

    /** Writes the types and the stack traces of a fault and of its causes. */
    void write(String event, Throwable fault) {
        StringBuilder text = new StringBuilder(event);
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable each = fault; each != null && seen.add(each); each = each.getCause()) {
            text.append("\n  ").append(each.getClass().getName());
            for (StackTraceElement frame : each.getStackTrace()) {
                text.append("\n    at ").append(frame);
            }
        }
        write(text.toString());
    }
}
