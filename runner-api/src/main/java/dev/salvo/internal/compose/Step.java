package dev.salvo.internal.compose;

import dev.salvo.Task;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.kind.call.Call;
import dev.salvo.internal.kind.call.Caller;
import dev.salvo.internal.kind.call.TaskSerializer;
import dev.salvo.internal.kind.call.Values;
import dev.salvo.internal.kind.call.WorkerContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** One step of a graph. */
public sealed interface Step {
    String name();

    List<String> requires();

    /** Throws {@link dev.salvo.SalvoException} if the step could never start. */
    default void check(Caller caller) {}

    /** Starts the step with the results that it requires. Cancelling the future stops it. */
    CompletableFuture<?> start(Caller caller, Map<String, Object> inputs);

    /** A task. */
    record OfTask(String name, List<String> requires, Task.Function<Map<String, Object>, ?> task) implements Step {
        @Override
        public CompletableFuture<?> start(Caller caller, Map<String, Object> inputs) {
            return Call.of(caller, name, TaskSerializer.pack(task, List.of(inputs), Values.ownLoader()), null);
        }
    }

    /** Any other job, which is made from the required results as text. */
    record OfJob(String name, List<String> requires, Function<List<String>, JobSpec> job) implements Step {
        @Override
        public void check(Caller caller) {
            caller.check(job.apply(List.of()));
        }

        @Override
        public CompletableFuture<?> start(Caller caller, Map<String, Object> inputs) {
            List<String> texts = requires.stream()
                    .map(step -> String.valueOf(inputs.get(step)))
                    .toList();
            return Call.of(
                    caller, job.apply(texts), new WorkerContext(0, Values.bytes(inputs, "the input of " + name)));
        }
    }

    /** An inner graph. */
    record OfGraph(String name, List<String> requires, List<Step> steps) implements Step {
        @Override
        public void check(Caller caller) {
            GraphRun.check(caller, steps, Set.copyOf(requires));
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
        public CompletableFuture<?> start(Caller caller, Map<String, Object> inputs) {
            CompletableFuture<GraphResult> inner = new GraphRun(caller, steps, inputs).start();
            CompletableFuture<Object> value = inner.thenApply(outcome -> {
                if (!outcome.failures().isEmpty()) {
                    throw new CompletionException(
                            outcome.failures().values().iterator().next());
                }
                return outcome.haltedBy() == null
                        ? outcome.values()
                        : outcome.values().get(outcome.haltedBy());
            });
            value.whenComplete((unused, failure) -> inner.cancel(true));
            return value;
        }
    }

    /** A future of the user's, which is not the graph's to cancel. */
    record OfFuture(String name, CompletionStage<?> future) implements Step {
        @Override
        public List<String> requires() {
            return List.of();
        }

        @Override
        public CompletableFuture<?> start(Caller caller, Map<String, Object> inputs) {
            return future.toCompletableFuture().copy();
        }
    }
}
