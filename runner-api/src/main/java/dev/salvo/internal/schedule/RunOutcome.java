package dev.salvo.internal.schedule;

import dev.salvo.Result;
import dev.salvo.RunFailedException;
import dev.salvo.Signal;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Gathers a run's results as listeners are told of them, and decides how the run ended. */
final class RunOutcome {
    private final List<Result> inFinishingOrder = new ArrayList<>();
    private final Set<Integer> stoppedForOthers = new HashSet<>();
    private final CompletableFuture<End> end = new CompletableFuture<>();
    private volatile @Nullable Signal cancelled;
    private volatile @Nullable Throwable listenerFailure;

    /** The error is null if the run succeeded. */
    record End(@Nullable RunFailedException error, List<Result> results) {
        int exitCode() {
            return error == null ? 0 : error.exitCode();
        }
    }

    void add(Result result, boolean stoppedForAnother) {
        inFinishingOrder.add(result);
        if (stoppedForAnother) {
            stoppedForOthers.add(result.index());
        }
    }

    void cancelled(Signal signal) {
        if (cancelled == null) {
            cancelled = signal;
        }
    }

    void listenerFailed(Throwable failure) {
        if (listenerFailure == null) {
            listenerFailure = failure;
        }
    }

    /** Notifies the listeners and then the waiters. If a listener fails here, the waiters still see that. */
    void complete(SuccessCheck success, ListenerQueue events, int firstIndex) {
        Result[] inOrder = new Result[inFinishingOrder.size()];
        inFinishingOrder.forEach(result -> inOrder[result.index() - firstIndex] = result);
        List<Result> results = List.of(inOrder);
        Throwable failureBefore = listenerFailure;
        RunFailedException error = error(success, results);
        events.fire(listener -> listener.ended(error, results));
        end.complete(
                new End(Objects.equals(failureBefore, listenerFailure) ? error : error(success, results), results));
    }

    End await(Runnable onInterrupt) {
        try {
            return end.get();
        } catch (InterruptedException e) {
            onInterrupt.run();
            End reached = end.join();
            Thread.currentThread().interrupt();
            return reached;
        } catch (ExecutionException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // These stages cannot fail.
    CompletableFuture<List<Result>> future(Runnable onCancel) {
        CompletableFuture<List<Result>> future = new CompletableFuture<>();
        whenOver(() -> {
            End reached = end.join();
            if (reached.error() == null) {
                future.complete(reached.results());
            } else {
                future.completeExceptionally(reached.error());
            }
        });
        future.whenComplete((results, failure) -> {
            if (!end.isDone()) {
                onCancel.run();
            }
        });
        return future;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The end never fails.
    void whenOver(Runnable action) {
        end.thenRun(action);
    }

    private @Nullable RunFailedException error(SuccessCheck success, List<Result> results) {
        Signal signal = cancelled;
        Throwable failure = listenerFailure;
        RunFailedException error;
        if (signal != null) {
            error = new RunFailedException(
                    "the run was stopped by " + signal.fullName(), signal.exitCode(), signal.fullName(), results);
        } else if (failure instanceof UncheckedIOException io
                && String.valueOf(io.getCause()).contains("Broken pipe")) {
            error = new RunFailedException(
                    "the output was closed", Signal.PIPE.exitCode(), Signal.PIPE.fullName(), results);
        } else if (failure != null) {
            error = new RunFailedException(
                    failure instanceof UncheckedIOException
                            ? String.valueOf(failure.getMessage())
                            : "a listener failed: " + failure,
                    1,
                    null,
                    results);
        } else {
            return unmet(success.mustPass(results, inFinishingOrder), results);
        }
        if (failure != null) {
            error.initCause(failure);
        }
        return error;
    }

    private @Nullable RunFailedException unmet(List<Result> mustPass, List<Result> results) {
        List<Result> missed = mustPass.stream()
                .filter(result -> result.status() != Result.Status.PASSED)
                .toList();
        if (missed.isEmpty()) {
            return null;
        }
        for (Result result : missed) {
            if (result.status() != Result.Status.SKIPPED && !stoppedForOthers.contains(result.index())) {
                return new RunFailedException(
                        result.toString(), Math.max(1, result.exitCode()), result.signal(), results);
            }
        }
        for (Result result : results) {
            if (result.status() == Result.Status.FAILED || result.status() == Result.Status.TIMED_OUT) {
                return new RunFailedException(result.toString(), result.exitCode(), result.signal(), results);
            }
        }
        return new RunFailedException(missed.get(0).toString(), 1, null, results);
    }
}
