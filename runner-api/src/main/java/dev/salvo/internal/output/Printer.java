package dev.salvo.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.internal.job.JobPrinter;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.stdin.InputSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Passes a run's output to an {@link OutputOrder}, with a prefix on each line and without the hidden jobs. */
final class Printer implements JobPrinter {
    private final OutputOrder order;
    private final Prefix prefix;
    private final List<String> hidden;
    private final Set<Listener.Stream> terminals;
    private final boolean oneStream;
    private final Map<Listener.Stream, Map<JobHandle, JobColors>> colors =
            Map.of(Stream.OUT, new HashMap<>(), Stream.ERR, new HashMap<>());
    private final Map<Listener.Stream, Set<JobHandle>> inMidLine =
            Map.of(Stream.OUT, new HashSet<>(), Stream.ERR, new HashSet<>());

    private boolean failed;

    interface Step {
        void run() throws IOException;
    }

    Printer(OutputOrder order, Prefix prefix, List<String> hidden, Set<Listener.Stream> terminals, boolean oneStream) {
        this.order = order;
        this.prefix = prefix;
        this.hidden = hidden;
        this.terminals = terminals;
        this.oneStream = oneStream;
    }

    @Override
    public void started(JobHandle job) {
        printNotingFailure(() -> order.begin((RunningJob) job));
    }

    @Override
    public void output(JobHandle job, Stream stream, byte[] bytes) {
        if (!isHidden(job)) {
            RunningJob live = (RunningJob) job;
            Stream target = oneStream ? Stream.OUT : stream;
            printNotingFailure(() -> write(live, target, confined(live, target, bytes)));
        }
    }

    /** A log line is printed as a line of the job's standard error. */
    @Override
    public void noted(JobHandle job, Note note) {
        if (note.kind() == Note.Kind.LOG) {

            boolean open = requireNonNull(inMidLine.get(oneStream ? Stream.OUT : Stream.ERR))
                    .contains(job);
            String line = (open ? "\n" : "") + prefix.time().of(note.time()) + " [worker " + note.worker() + "] "
                    + note.value() + "\n";
            output(job, Stream.ERR, line.getBytes(UTF_8));
        }
    }

    @Override
    public void restarting(JobHandle job, Result failed) {
        printNotingFailure(() -> {
            endOutput((RunningJob) job);
            showLastWords((RunningJob) job);
        });
    }

    @Override
    public void finished(JobHandle job, Result result) {
        printNotingFailure(() -> {
            endOutput((RunningJob) job);
            order.end((RunningJob) job, result, isHidden(job));
            if (result.status() == Result.Status.FAILED || result.status() == Result.Status.TIMED_OUT) {
                showLastWords((RunningJob) job);
            }
        });
    }

    /** After a failed write it is unknown whose output is missing, so no job counts as printed. */
    @Override
    public boolean hasPrinted(RunningJob job) {
        return !failed && !order.holds(job);
    }

    /** On a terminal, what a job wrote before it failed waits for no other job, since the failure is told next. */
    private void showLastWords(RunningJob job) throws IOException {
        for (Stream stream : isLeftAlone(job) ? Set.<Stream>of() : terminals) {
            order.flush(stream);
        }
    }

    private static boolean isLeftAlone(RunningJob job) {
        return job.spec().raw() || job.spec().input() == InputSource.TERMINAL;
    }

    /** Where no prefix is added and no person reads, the bytes may be anything, and stay as they are. */
    private byte[] confined(RunningJob job, Stream stream, byte[] bytes) {
        if (isLeftAlone(job) || (prefix.template().isEmpty() && !terminals.contains(stream))) {
            return bytes;
        }
        Map<JobHandle, JobColors> byJob = requireNonNull(colors.get(stream));
        return byJob.containsKey(job) || JobColors.areIn(bytes)
                ? byJob.computeIfAbsent(job, unused -> new JobColors()).confine(bytes)
                : bytes;
    }

    private void write(RunningJob job, Stream stream, byte[] bytes) throws IOException {
        if (bytes.length > 0) {
            order.write(job, stream, prefixed(job, stream, bytes), prefix);
        }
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

    private void endOutput(RunningJob job) throws IOException {
        for (Stream stream : Stream.values()) {
            JobColors left = requireNonNull(colors.get(stream)).remove(job);
            if (left != null) {
                write(job, stream, left.rest());
            }
            if (requireNonNull(inMidLine.get(stream)).remove(job) && prefix.of(job).length > 0) {
                order.write(job, stream, new byte[] {'\n'}, prefix);
            }
        }
    }

    private boolean isHidden(JobHandle job) {
        return !hidden.isEmpty()
                && hidden.stream().anyMatch(target -> JobSpec.answersTo(target, job.index(), job.name()));
    }

    private void printNotingFailure(Step step) {
        try {
            print(step);
        } catch (UncheckedIOException e) {
            failed = true;
            throw e;
        }
    }

    static void print(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the output: " + ErrorMessages.describe(e), e);
        }
    }
}
