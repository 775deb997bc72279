package dev.salvo.internal.pool;

import dev.salvo.Signal;
import dev.salvo.internal.inputs.JvmFiles;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.ChildProcess;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Locales;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.request.PreparedSource;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Fresh JVMs that a daemon has started before their jobs came. Each waits on a named pipe for the end of its command line,
 * and has run no code of any script. A process has its folder, variables and streams from its start, so a spare serves only
 * a job for which all those are the same. It is thread-safe.
 */
final class SpareJvms implements Closeable {
    private static final int MAX_SPARES = 2;
    private static final int MAX_REMEMBERED = 8;

    /** Any pipe holds this much, so that the write cannot block. */
    private static final int MAX_BYTES = 4096;

    private static final File NOTHING = new File("/dev/null");

    private final PoolContext context;

    // Both are guarded by this, and have the oldest first.
    private final Deque<Spare> spares = new ArrayDeque<>();
    private final Deque<Kind> recent = new ArrayDeque<>();
    private boolean closed;

    /** All that is fixed once such a JVM has started. */
    record Kind(Launch.Ahead ahead, Environment environment, boolean readsPipe) {}

    private record Spare(Kind kind, ChildProcess child, JvmFiles files, Path pipe, RandomAccessFile toPipe) {}

    SpareJvms(PoolContext context) {
        this.context = context;
    }

    /** The kind of spare that could stand in for the builder's process, or null if none could. */
    static @Nullable Kind kindOf(ProcessBuilder builder, Launch.Command command, Environment environment) {
        if (!builder.redirectOutput().equals(Redirect.PIPE)
                || !builder.redirectError().equals(Redirect.PIPE)) {
            return null;
        }
        File input = builder.redirectInput().file();
        boolean readsPipe = builder.redirectInput().equals(Redirect.PIPE);
        try {
            boolean fits = readsPipe || (input != null && Files.isSameFile(input.toPath(), NOTHING.toPath()));
            Launch.Ahead ahead = fits ? command.ahead() : null;
            return ahead == null ? null : new Kind(ahead, environment, readsPipe);
        } catch (IOException gone) {
            return null;
        }
    }

    /** Has a spare run the command, and returns its process; or returns null if there is none for it. */
    @Nullable
    ChildProcess run(Kind kind, List<String> command) {
        List<String> rest = command.subList(kind.ahead.words().size(), command.size());
        byte[] bytes = new Encoder().putStrings(rest).toBytes();
        Spare spare = bytes.length <= MAX_BYTES && Locales.passesUnchanged(rest, kind.environment) ? take(kind) : null;
        if (spare == null) {
            return null;
        }
        try {
            if (spare.child.process().isAlive() && spare.files.firstChanged() == null) {
                spare.toPipe.write(bytes);
                return spare.child;
            }
        } catch (IOException e) {
            // The job gets a new JVM.
        }
        context.threads().execute(() -> end(spare));
        return null;
    }

    /** Called as a job ends. Once a kind has come twice, one is kept ready, so ever-changing variables start none. */
    void keepReady(Kind kind) {
        context.threads().execute(() -> {
            Spare surplus = null;
            synchronized (this) {
                boolean isRepeated = recent.remove(kind);
                recent.addLast(kind);
                if (recent.size() > MAX_REMEMBERED) {
                    recent.removeFirst();
                }
                if (isRepeated && !closed && spares.stream().noneMatch(spare -> spare.kind.equals(kind))) {
                    start(kind);
                    surplus = spares.size() > MAX_SPARES ? spares.removeFirst() : null;
                }
            }
            if (surplus != null) {
                end(surplus);
            }
        });
    }

    @Override
    public synchronized void close() {
        closed = true;
        spares.forEach(SpareJvms::end);
        spares.clear();
    }

    private synchronized @Nullable Spare take(Kind kind) {
        for (Spare spare : spares) {
            if (spare.kind.equals(kind)) {
                spares.remove(spare);
                return spare;
            }
        }
        return null;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback throws nothing.
    private void start(Kind kind) {
        Properties properties = new Properties();
        properties.setProperty("java.home", kind.ahead.javaHome().toString());
        properties.setProperty("user.home", System.getProperty("user.home"));
        JvmFiles files = new JvmFiles(properties);
        try {
            Path pipe = context.tempFolder().newPipe("spare");
            List<String> command = new ArrayList<>(kind.ahead.words());
            command.addAll(List.of(PreparedSource.WAIT, pipe.toString()));
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectInput(kind.readsPipe ? Redirect.PIPE : Redirect.from(NOTHING));
            // Opened for reading too, it does not wait for the other end.
            RandomAccessFile toPipe = new RandomAccessFile(pipe.toFile(), "rw");
            try {
                Spare spare =
                        new Spare(kind, context.supervisor().start(builder, kind.environment), files, pipe, toPipe);
                spares.addLast(spare);
                spare.child.process().onExit().thenRun(() -> exited(spare));
            } catch (IOException e) {
                toPipe.close();
                Files.delete(pipe);
            }
        } catch (IOException e) {
            // The job that needs the JVM will start it, and report what fails.
        }
    }

    /** The pipe stays until now, since a JVM may get its job before it has opened it. */
    private void exited(Spare spare) {
        removePipe(spare);
        synchronized (this) {
            if (spares.remove(spare)) {
                spare.child.release();
            }
        }
    }

    /** A JVM that is killed outright would leave its performance data behind. */
    private static void end(Spare spare) {
        spare.child.signal(Signal.TERM);
        removePipe(spare);
        spare.child.await();
        spare.child.release();
    }

    private static void removePipe(Spare spare) {
        try {
            Files.deleteIfExists(spare.pipe);
            spare.toPipe.close();
        } catch (IOException e) {
            // It goes with the pool's folder.
        }
    }
}
