package dev.salvo.internal.output;

import static java.util.Objects.requireNonNull;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.job.RunningJob;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Prints output as it comes. A job that leaves a line open, as a prompt does, owns the stream until it ends that line;
 * the others' output is held meanwhile.
 */
final class Interleaved implements OutputOrder {
    /** How long an unfinished line may block other jobs' output, in a stream where Salvo may end it with a newline. */
    private static final Duration OPEN_LINE_TIMEOUT = Duration.ofSeconds(1);

    private final OutputStreams streams;
    private final Spool.Store store;
    private final Set<Listener.Stream> breakable;
    private final StreamOwnership out = new StreamOwnership(Listener.Stream.OUT);
    private final StreamOwnership err = new StreamOwnership(Listener.Stream.ERR);

    /** Lines may be broken in the given streams: those that a prefix alters anyway, or that a person reads. */
    Interleaved(OutputStreams streams, Spool.Store store, Set<Listener.Stream> breakable) {
        this.streams = streams;
        this.store = store;
        this.breakable = breakable;
    }

    @Override
    public synchronized void write(RunningJob job, Listener.Stream stream, byte[] bytes, Prefix prefix)
            throws IOException {
        if (job.spec().raw()) {
            streams.write(stream, bytes);
        } else {
            (stream == Listener.Stream.OUT ? out : err).resume(job, bytes, prefix);
        }
    }

    @Override
    public synchronized void flush(Listener.Stream stream) throws IOException {
        StreamOwnership ownership = stream == Listener.Stream.OUT ? out : err;
        while (ownership.owner != null) {
            ownership.breakOff(ownership.owner);
        }
        streams.endLine(stream);
    }

    @Override
    public synchronized boolean holds(RunningJob job) {
        return out.waiting.containsKey(job) || err.waiting.containsKey(job);
    }

    @Override
    public synchronized void end(RunningJob job, Result result, boolean hidden) throws IOException {
        out.end(job);
        err.end(job);
    }

    /** Tracks which job owns one stream, and holds the output of the others. */
    private final class StreamOwnership {
        private final Listener.Stream stream;
        private final Map<RunningJob, Spool> waiting = new LinkedHashMap<>();
        private final Set<RunningJob> endedWhileWaiting = new HashSet<>();
        private final Set<RunningJob> brokenOff = new HashSet<>();
        private @Nullable RunningJob owner;

        /** Counts changes of owner, so that a timer can tell that it is stale. */
        private long generation;

        StreamOwnership(Listener.Stream stream) {
            this.stream = stream;
        }

        /** A line that was broken has been given its newline already, and what is left of it needs a prefix. */
        void resume(RunningJob job, byte[] bytes, Prefix prefix) throws IOException {
            if (!brokenOff.remove(job)) {
                write(job, bytes);
            } else if (bytes[0] == '\n') {
                write(job, Arrays.copyOfRange(bytes, 1, bytes.length));
            } else {
                write(job, prefix.of(job));
                write(job, bytes);
            }
        }

        private void write(RunningJob job, byte[] bytes) throws IOException {
            if (bytes.length == 0) {
                return;
            }
            if (owner == null) {
                begin(job);
            }
            if (!job.equals(owner)) {
                if (waiting.isEmpty()) {
                    scheduleLineBreak(job);
                }
                hold(job, bytes);
                return;
            }
            int end = bytes.length;
            while (end > 0 && bytes[end - 1] != '\n') {
                end--;
            }
            if (end == 0 || (waiting.isEmpty() && end < bytes.length)) {
                streams.write(stream, bytes);
                return;
            }
            streams.write(stream, bytes, 0, end);
            if (end < bytes.length) {
                hold(job, Arrays.copyOfRange(bytes, end, bytes.length));
            }
            handOver();
        }

        void end(RunningJob job) throws IOException {
            if (job.equals(owner)) {
                handOver();
            } else if (waiting.containsKey(job)) {
                endedWhileWaiting.add(job);
            } else {
                brokenOff.remove(job);
            }
        }

        private void hold(RunningJob job, byte[] bytes) throws IOException {
            waiting.computeIfAbsent(job, unused -> new Spool(store)).add(stream, bytes);
        }

        private void begin(RunningJob job) throws IOException {
            owner = job;
            streams.endLine(stream);
        }

        /** Lets the waiting jobs print, in turn, until one of them leaves a line open. */
        private void handOver() throws IOException {
            owner = null;
            generation++;
            while (owner == null && !waiting.isEmpty()) {
                RunningJob next = waiting.keySet().iterator().next();
                Spool held = requireNonNull(waiting.remove(next));
                begin(next);
                held.drain(streams::write);
                if (endedWhileWaiting.remove(next) || held.endsLine()) {
                    owner = null;
                }
            }
            if (owner != null && !waiting.isEmpty()) {
                scheduleLineBreak(owner);
            }
        }

        private void scheduleLineBreak(RunningJob via) {
            long set = generation;
            if (breakable.contains(stream)) {
                via.deliverLater(OPEN_LINE_TIMEOUT, () -> breakLine(set));
            }
        }

        private void breakLine(long expected) {
            synchronized (Interleaved.this) {
                RunningJob blocking = owner;
                if (generation == expected && blocking != null) {
                    Printer.print(() -> breakOff(blocking));
                }
            }
        }

        private void breakOff(RunningJob blocking) throws IOException {
            brokenOff.add(blocking);
            handOver();
        }
    }
}
