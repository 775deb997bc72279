package dev.salvo.internal.testing;

import dev.salvo.Note;
import dev.salvo.Result;
import dev.salvo.TestCase;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.protocol.request.TestEvent;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind of job that runs tests. Its data are {@link TestEvent}s, and its value is a {@link TestLog}. */
public interface TestJobKind extends JobKind {
    TestId id();

    /** The search that found it. */
    TestSearch search();

    /** What its tests load. It is empty if only the build tool knows. */
    default List<Path> classPath() {
        return List.of();
    }

    @Override
    default void receive(RunningJob job, byte[] data) {
        TestCase failure = TestLog.of(job).add(TestEvent.decode(data));
        if (failure != null) {
            job.publish(new Note(Note.Kind.STORE, Instant.now(), 0, "failed test", failure));
        }
    }

    @Override
    default @Nullable String review(Result result) {
        Selection selection = search().selection();
        TestHistory history = search().history();
        boolean filtered = selection.filtersMethods() || (id().className().isEmpty() && selection.hasPatterns());
        String fault = null;
        if (result.value() instanceof TestLog log && result.status() == Result.Status.PASSED) {
            fault = log.faultOfPass(result, selection.failOnFlaky());
            if (fault == null
                    && Repeats.provesNothing(
                            history.repeatsFailedTests(id(), selection.onlyFailed()), log.parts(result))) {
                return Repeats.NOTHING_RAN;
            }
        }
        boolean timed = !filtered && !selection.onlyFailed() && result.attempts() == 1;
        history.record(id(), result, fault != null, timed, filtered);
        return fault;
    }
}
