package dev.salvo.internal.kind.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.Signal;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.kind.test.Selection;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maven with Salvo's extension. After the build it stays, to run what was held back. */
final class MavenProcess {
    private static final int MAX_ERROR_LINES = 40;

    private final MavenCommand command;
    private final PacketProcess process;
    private final Object oneStep = new Object();
    private volatile boolean building = true;

    /** Says that only a plain {@code mvn test} can run this build, and why. */
    static final class Unsupported extends Exception {
        private static final long serialVersionUID = 1L;

        Unsupported(String why) {
            super(why);
        }
    }

    MavenProcess(MavenCommand command, Selection selection, PoolContext context) throws IOException, Unsupported {
        if (command.hasOwnExtensions()) {
            throw new Unsupported("maven.ext.class.path is in use");
        }
        this.command = command;
        Path extension = context.service(HostJars.class, HostJars::new).forMaven();
        Packet build = new Packet(Packet.Type.BUILD)
                .with(Field.FOLDER, context.tempFolder().newFolderForJobs("maven"));
        if (selection.hasTags()) {
            build.with(Field.INCLUDED_TAGS, String.join(",", selection.includedTags()))
                    .with(Field.EXCLUDED_TAGS, String.join(",", selection.excludedTags()));
        }
        process = command.start(List.of("-Dmaven.ext.class.path=" + extension, "validate"));
        process.send(build);
    }

    /**
     * Waits for the build, and returns the extension's account of it.
     *
     * @param onModule gets the executions of each module as soon as it is built
     * @param errors gets Maven's lines if the build fails
     */
    Packet awaitBuild(Consumer<List<SurefireExecution>> onModule, Consumer<String> errors)
            throws InterruptedException, Unsupported {
        Map<String, List<SurefireExecution>> byModule = new HashMap<>();
        StringBuilder log = new StringBuilder();
        boolean loaded = false;
        for (Packet packet; (packet = process.next(() -> false)) != null; ) {
            switch (packet.type()) {
                case LOADED -> loaded = true;
                case EXECUTION ->
                    byModule.computeIfAbsent(packet.text(Field.FOLDER), key -> new ArrayList<>())
                            .add(SurefireExecution.of(packet, command.environment()));
                case MODULE_BUILT -> onModule.accept(byModule.getOrDefault(packet.text(Field.FOLDER), List.of()));
                case UNSUPPORTED -> {
                    building = false;
                    process.close();
                    throw new Unsupported(packet.text(Field.REASON));
                }
                case BUILT -> {
                    building = false;
                    process.discardOutput(true);
                    return hasChildren() ? packet.with(Field.REASON, "the build leaves a process running") : packet;
                }
                default -> log.append(packet.text(Field.TEXT));
            }
        }
        building = false;
        int status = process.await();
        if (!loaded && status == 0) {
            throw new Unsupported("Maven did not load Salvo's extension");
        }
        log.toString()
                .replaceAll("\u001b\\[[0-9;]*m", "")
                .lines()
                .filter(line -> !line.isBlank())
                .takeWhile(line -> !line.startsWith("[ERROR] -> [Help") && !line.startsWith("[ERROR] To see the full"))
                .limit(MAX_ERROR_LINES)
                .forEach(errors);
        throw new SalvoException("the Maven build failed in " + command.projectFolder()
                + (status == 0 ? "" : " with exit code " + status));
    }

    private boolean hasChildren() {
        return jvm().children().findAny().isPresent();
    }

    /** A script may start Maven's JVM as its child, rather than turn into it. */
    private ProcessHandle jvm() {
        ProcessHandle first = process.child.process().toHandle();
        return Stream.concat(Stream.of(first), first.descendants())
                .filter(each -> each.info().command().orElse("").endsWith("/java"))
                .findFirst()
                .orElse(first);
    }

    /** Runs a handed-over execution, or with no step the goals that follow the tests. Returns why it failed, or null. */
    @Nullable
    String runStep(@Nullable String step, @Nullable String pattern, String why, DrivenAttempt attempt)
            throws InterruptedException {
        synchronized (oneStep) {
            if (attempt.stopped() != null) {
                return null;
            }
            attempt.started(
                    Start.now(process.child.process().pid(), Result.Isolation.FRESH, why, false), this::stopStep);
            process.discardOutput(false);
            process.send(new Packet(Packet.Type.RUN_STEP)
                    .with(Field.STEP, step)
                    .with(Field.TEST, pattern)
                    .with(Field.ARG_LINE, argLine(command.jvmOptions())));
            for (Packet packet; (packet = process.next(() -> false)) != null; ) {
                if (packet.type() == Packet.Type.STEP_ENDED) {
                    process.discardOutput(true);
                    String failure = packet.get(Field.TEXT);
                    if (failure != null) {
                        attempt.output(Listener.Stream.ERR, (failure + "\n").getBytes(UTF_8));
                    }
                    return failure == null
                            ? null
                            : failure.strip().lines().findFirst().orElse("Maven failed");
                }
                attempt.output(Listener.Stream.OUT, packet.text(Field.TEXT).getBytes(UTF_8));
            }
            return "Maven has ended, and cannot run it";
        }
    }

    /** Maven is spared at first, since other jobs may need it. Surefire gives up once its fork has died. */
    private void stopStep(Signal signal) {
        List<ProcessHandle> forks = jvm().descendants().toList();
        if (signal == Signal.KILL || forks.isEmpty()) {
            process.child.signal(signal);
        } else {
            forks.forEach(ProcessHandle::destroy);
        }
    }

    /** Surefire splits {@code argLine} at spaces outside quotes, and has no escape. */
    static String argLine(List<String> options) {
        return options.stream()
                .map(option -> '"' + option.replace("\"", "\"'\"'\"") + '"')
                .collect(Collectors.joining(" "));
    }

    /** Lets Maven end, without waiting. */
    void finish() {
        process.finish();
    }

    /** Nobody waits for a build that is still under way. */
    void close() {
        if (building) {
            process.kill();
        } else {
            process.close();
        }
    }
}
