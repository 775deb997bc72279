package dev.salvo.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.os.ErrorMessages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Passes a run's output to an {@link OutputOrder}, with a prefix on each line and without the hidden jobs. */
final class Printer implements Listener {
    private final OutputOrder order;
    private final Prefix prefix;
    private final List<String> hidden;
    private final boolean oneStream;
    private final Map<Listener.Stream, Set<JobHandle>> inMidLine =
            Map.of(Stream.OUT, new HashSet<>(), Stream.ERR, new HashSet<>());

    interface Step {
        void run() throws IOException;
    }

    /** A formatter is slow to load, and most runs log nothing. */
    private static final class LogTime {
        static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS");
    }

    Printer(OutputOrder order, Prefix prefix, List<String> hidden, boolean oneStream) {
        this.order = order;
        this.prefix = prefix;
        this.hidden = hidden;
        this.oneStream = oneStream;
    }

    @Override
    public void output(JobHandle job, Stream stream, byte[] bytes) {
        if (!isHidden(job)) {
            RunningJob live = (RunningJob) job;
            Stream target = oneStream ? Stream.OUT : stream;
            print(() -> order.write(live, target, prefixed(live, target, bytes)));
        }
    }

    /** A log line is printed as a line of the job's standard error. */
    @Override
    public void noted(JobHandle job, Note note) {
        if (note.kind() == Note.Kind.LOG) {
            DateTimeFormatter format = prefix.time() != null ? prefix.time() : LogTime.FORMAT;
            boolean open = requireNonNull(inMidLine.get(oneStream ? Stream.OUT : Stream.ERR))
                    .contains(job);
            String line = (open ? "\n" : "") + format.format(note.time().atZone(ZoneId.systemDefault())) + " [worker "
                    + note.worker() + "] " + note.value() + "\n";
            output(job, Stream.ERR, line.getBytes(UTF_8));
        }
    }

    @Override
    public void restarting(JobHandle job, Result failed) {
        print(() -> endPrefixedLines((RunningJob) job));
    }

    @Override
    public void finished(JobHandle job, Result result) {
        print(() -> {
            endPrefixedLines((RunningJob) job);
            order.end((RunningJob) job, result, isHidden(job));
        });
    }

    private byte[] prefixed(RunningJob job, Stream stream, byte[] bytes) {
        Set<JobHandle> open = requireNonNull(inMidLine.get(stream));
        boolean continues = bytes[bytes.length - 1] == '\n' ? open.remove(job) : !open.add(job);
        byte[] start = prefix.of(job);
        if (start.length == 0) {
            return bytes;
        }
        ByteArrayOutputStream lines = new ByteArrayOutputStream(bytes.length + start.length);
        for (int from = 0, at = 0; at < bytes.length; at++) {
            if (bytes[at] == '\n' || at == bytes.length - 1) {
                lines.write(start, 0, from == 0 && continues ? 0 : start.length);
                lines.write(bytes, from, at + 1 - from);
                from = at + 1;
            }
        }
        return lines.toByteArray();
    }

    private void endPrefixedLines(RunningJob job) throws IOException {
        for (Stream stream : Stream.values()) {
            if (requireNonNull(inMidLine.get(stream)).remove(job) && prefix.of(job).length > 0) {
                order.write(job, stream, new byte[] {'\n'});
            }
        }
    }

    private boolean isHidden(JobHandle job) {
        return !hidden.isEmpty()
                && hidden.stream().anyMatch(target -> JobSpec.answersTo(target, job.index(), job.name()));
    }

    static void print(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the output: " + ErrorMessages.describe(e), e);
        }
    }
}
