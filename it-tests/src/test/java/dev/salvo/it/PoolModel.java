package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Result;
import dev.salvo.RunFailedException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/**
 * What a pool may make of the requests that it was given. Each has the outcome that it would have if left alone, unless
 * something was done that explains another. It is thread-safe.
 */
final class PoolModel {
    private final List<Started> started = new CopyOnWriteArrayList<>();
    private final List<CompletableFuture<?>> stages = new CopyOnWriteArrayList<>();
    private final List<Runnable> checks = new CopyOnWriteArrayList<>();
    private final List<String> violations = new CopyOnWriteArrayList<>();
    private volatile boolean closing;
    private volatile boolean killed;

    /** A run, call, list or graph. */
    static final class Request {
        private final String what;
        private final Object expected;
        private volatile boolean cancelled;
        private volatile boolean endedWhileOpen;
        private volatile Throwable thrown;

        /** What is expected is a value, the class of an exception, or the statuses of a run's jobs. */
        Request(String what, Object expected) {
            this.what = what;
            this.expected = expected;
        }

        /** Says that its listener or collector is about to throw. The first exception counts. */
        void threw(Throwable failure) {
            thrown = thrown == null ? failure : thrown;
        }
    }

    /** The outcome is a value or an exception. */
    private record Started(Request request, CompletableFuture<?> future, CompletableFuture<Object> outcome) {}

    <T> void add(Request request, CompletableFuture<T> future, Function<T, Object> essence) {
        started.add(new Started(
                request, future, future.handle((value, failure) -> failure == null ? essence.apply(value) : failure)));
    }

    void mustComplete(CompletableFuture<?> stage) {
        stages.add(stage);
    }

    void check(Runnable atTheEnd) {
        checks.add(atTheEnd);
    }

    /** What has ended by now cannot be put down to the closing. */
    synchronized void closing() {
        if (!closing) {
            started.stream().filter(each -> each.outcome.isDone()).forEach(each -> each.request.endedWhileOpen = true);
        }
        closing = true;
    }

    void killing() {
        killed = true;
    }

    void violated(String how) {
        violations.add(how);
    }

    void refused(IllegalStateException refusal) {
        String why = String.valueOf(refusal.getMessage());
        if (!(closing && why.equals("this Salvo is closed")) && !why.contains("cannot wait for")) {
            violated("refused: " + why);
        }
    }

    void cancelAny(Random random) {
        if (!started.isEmpty()) {
            Started any = started.get(random.nextInt(started.size()));
            any.request.cancelled = true;
            any.future.cancel(true);
        }
    }

    /** Prefers the latest, which is the least likely to have ended. */
    void awaitAny(Random random) {
        int count = started.size();
        try {
            if (count > 0) {
                started.get(random.nextBoolean() ? count - 1 : random.nextInt(count))
                        .future
                        .join();
            }
        } catch (CompletionException | CancellationException failed) {
            // It is judged at the end.
        }
    }

    void awaitAll() {
        for (int next = 0; next < started.size(); next++) {
            started.get(next).outcome.join();
        }
    }

    /** To be called once the pool is closed. */
    void verify() {
        assertThat(violations).isEmpty();
        assertThat(stages).allMatch(CompletableFuture::isDone);
        checks.forEach(Runnable::run);
        for (Started each : started) {
            assertThat(each.outcome).as(each.request.what).isDone();
            Object outcome = each.outcome.join();
            assertThat(allows(each.request, outcome))
                    .as(() -> each.request.what + " was to give " + each.request.expected + ", and gave " + outcome)
                    .isTrue();
        }
    }

    private boolean allows(Request request, Object outcome) {
        boolean closed = !request.endedWhileOpen;
        if (outcome instanceof CancellationException) {
            return request.cancelled || closed;
        }
        if (request.thrown != null) {
            boolean named = outcome instanceof Throwable failure
                    && (request.thrown.equals(failure) || request.thrown.equals(failure.getCause()));
            // A list that has failed fast keeps its first exception.
            return named || (killed && outcome instanceof RunFailedException && request.what.equals("a list"));
        }
        if (outcome instanceof RunFailedException error) {
            List<Result.Status> statuses =
                    error.results().stream().map(Result::status).toList();
            boolean asExpected = request.expected.equals(RunFailedException.class)
                    ? error.exitCode() == 3
                    : request.expected.equals(statuses) && statuses.contains(Result.Status.FAILED);
            return error.getCause() == null && (asExpected || killed || (closed && "SIGTERM".equals(error.signal())));
        }
        if (outcome instanceof IllegalStateException refusal) {
            // A later step of a graph was refused.
            return closed && refusal.getMessage().equals("this Salvo is closed");
        }
        if (outcome instanceof CompletionException nested) {
            return allows(request, nested.getCause());
        }
        return request.expected.equals(outcome instanceof Throwable ? outcome.getClass() : outcome);
    }
}
