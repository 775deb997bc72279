package dev.salvo.internal.output;

import static java.util.Objects.requireNonNull;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.os.ErrorMessages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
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
        byte[] start = prefix.of(job);
        if (start.length == 0) {
            return bytes;
        }
        Set<JobHandle> open = requireNonNull(inMidLine.get(stream));
        ByteArrayOutputStream lines = new ByteArrayOutputStream(bytes.length + start.length);
        boolean continues = open.remove(job);
        for (int from = 0, at = 0; at < bytes.length; at++) {
            if (bytes[at] == '\n' || at == bytes.length - 1) {
                lines.write(start, 0, from == 0 && continues ? 0 : start.length);
                lines.write(bytes, from, at + 1 - from);
                from = at + 1;
            }
        }
        if (bytes[bytes.length - 1] != '\n') {
            open.add(job);
        }
        return lines.toByteArray();
    }

    private void endPrefixedLines(RunningJob job) throws IOException {
        for (Stream stream : Stream.values()) {
            if (requireNonNull(inMidLine.get(stream)).remove(job)) {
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
