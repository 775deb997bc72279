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
    /** With a prefix, output is altered anyway, so an open line is broken after blocking others this long. */
    private static final Duration OPEN_LINE_TIMEOUT = Duration.ofSeconds(1);

    private final OutputStreams streams;
    private final Spool.Store store;
    private final Prefix prefix;
    private final StreamOwnership out = new StreamOwnership(Listener.Stream.OUT);
    private final StreamOwnership err = new StreamOwnership(Listener.Stream.ERR);

    Interleaved(OutputStreams streams, Spool.Store store, Prefix prefix) {
        this.streams = streams;
        this.store = store;
        this.prefix = prefix;
    }

    @Override
    public synchronized void write(RunningJob job, Listener.Stream stream, byte[] bytes) throws IOException {
        if (job.spec().raw()) {
            streams.write(stream, bytes);
        } else {
            (stream == Listener.Stream.OUT ? out : err).write(job, bytes);
        }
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

        void write(RunningJob job, byte[] bytes) throws IOException {
            // A line that was broken has already been given its newline.
            if (bytes[0] == '\n' && !waiting.containsKey(job) && brokenOff.remove(job)) {
                if (bytes.length > 1) {
                    write(job, Arrays.copyOfRange(bytes, 1, bytes.length));
                }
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
            if (brokenOff.remove(job)) {
                streams.write(stream, prefix.of(job));
            }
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
            if (!prefix.template().isEmpty()) {
                via.deliverLater(OPEN_LINE_TIMEOUT, () -> breakLine(set));
            }
        }

        private void breakLine(long expected) {
            synchronized (Interleaved.this) {
                if (generation == expected && owner != null) {
                    brokenOff.add(owner);
                    Printer.print(this::handOver);
                }
            }
        }
    }
}
