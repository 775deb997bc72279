package dev.salvo.internal.testing.gradle;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.pool.fork.ChannelProcess;
import dev.salvo.internal.testing.plan.Build;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The coordinator's side of {@code salvo.gradle}: the request that the script reads, and the events that it writes, as JSON. */
final class InitScript {
    private static final String SCRIPT = "salvo.gradle";
    private static final Gson GSON = new Gson();

    private InitScript() {}

    /**
     * What to do in one call.
     *
     * @param purpose {@code list}, {@code run} or {@code coverage}
     * @param tasks what to run of each task that the coordinator knows, by its path
     */
    record Request(
            String purpose,
            boolean shard,
            boolean repeats,
            boolean runsOthers,
            Map<String, Share> tasks,
            List<String> includedTags,
            List<String> excludedTags,
            Map<String, String> systemProperties,
            List<String> jvmOptions,
            boolean debugged,
            int forks) {}

    /** The tests are patterns as {@code --tests} takes them. With none, all that are not excluded run. */
    record Share(boolean skip, Collection<String> excluded, List<String> tests) {}

    /** A {@code Test} task that would have run. */
    record Listed(
            String task,
            String folder,
            List<String> classFolders,
            List<String> classes,
            String reports,
            @Nullable String coverageFile,
            @Nullable String whyUnsplit,
            boolean stopsEarly) {}

    /**
     * A task that ran, failed, was up to date or came from the cache.
     *
     * @param reports null unless it runs tests
     * @param failure the messages of its failure and of each cause, or null
     */
    record Finished(
            String task, @Nullable String reports, @Nullable String failure) {}

    /** One line of the script's output. It has one of these. */
    record Event(
            @Nullable Listed listed,
            @Nullable Finished finished,
            @Nullable String coverageTask) {}

    /** What one call gave. */
    record Answer(int exitCode, List<Event> events) {
        <T> List<T> all(Function<Event, @Nullable T> part) {
            return events.stream().map(part).filter(Objects::nonNull).toList();
        }
    }

    /** Calls Gradle, and waits for it. */
    static Answer call(GradleCommand command, Request request, TempFolder temp, Build.Caller caller)
            throws IOException, InterruptedException {
        Path folder = temp.newFolderForJobs("gradle");
        try (InputStream script = requireNonNull(InitScript.class.getResourceAsStream(SCRIPT))) {
            temp.shareWithJobs(Files.write(folder.resolve(SCRIPT), script.readAllBytes()));
        }
        temp.shareWithJobs(Files.writeString(folder.resolve("request.json"), GSON.toJson(request)));
        ChannelProcess gradle =
                command.start(List.of("--init-script", folder.resolve(SCRIPT).toString()), folder);
        caller.testsRunBelow(() -> daemonIn(folder, gradle.pid()));
        caller.started(gradle.pid(), gradle.child()::signal);
        try {
            while (gradle.next(caller::output, () -> false) != null) {
                Thread.onSpinWait();
            }
        } catch (IOException | InterruptedException e) {
            gradle.kill();
            throw e;
        }
        return new Answer(gradle.await(), eventsIn(folder.resolve("events.json")));
    }

    /** The process that runs the script, or the client if none does yet. */
    private static long daemonIn(Path folder, long client) {
        try {
            return Long.parseLong(Files.readString(folder.resolve("pid")));
        } catch (IOException | NumberFormatException notWrittenYet) {
            return client;
        }
    }

    private static List<Event> eventsIn(Path file) throws IOException {
        try {
            return Files.notExists(file)
                    ? List.of()
                    : Files.readAllLines(file).stream()
                            .map(line -> GSON.fromJson(line, Event.class))
                            .toList();
        } catch (JsonParseException e) {
            throw new IOException("Gradle's answer is cut short", e);
        }
    }
}
