package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.compose.GraphResult;
import dev.salvo.internal.compose.GraphRun;
import dev.salvo.internal.compose.Halt;
import dev.salvo.internal.compose.Step;
import dev.salvo.internal.kind.call.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Named steps that require one another, for {@link Salvo#run(Graph)}. A step starts once all that it requires have
 * returned, and is skipped if one of them failed. It is immutable: adding a step returns a changed copy, and a graph may
 * be run any number of times. Steps may be added in any order.
 */
public final class Graph {
    private final List<Step> steps;

    private Graph(List<Step> steps) {
        this.steps = steps;
    }

    /** Returns a graph with no steps. */
    public static Graph empty() {
        return new Graph(List.of());
    }

    /** Returns the result with which a step ends its graph, and takes the given value. Running steps are stopped. */
    public static Object halt(@Nullable Object value) {
        return new Halt(value);
    }

    /** Adds a task, which is given the results of the steps that it requires, by name. */
    public Graph task(String name, Task.Function<Map<String, Object>, ?> task, String... requires) {
        return with(new Step.OfTask(name, List.of(requires), requireNonNull(task)));
    }

    /**
     * Adds a script or any other job. It gets the required results by name from {@link Worker#context()}, and as text in
     * place of {@code {1}}, {@code {2}} and so on, as with {@link Job#substitute}. The step's value is the job's.
     */
    public Graph script(String name, Job job, String... requires) {
        Job named = job.name(name);
        return with(new Step.OfJob(
                name, List.of(requires), texts -> (texts.isEmpty() ? named : named.substitute(texts)).spec()));
    }

    /**
     * Adds a graph, whose steps may also require what this step requires. The step's value is the map of their values,
     * or the value with which one of them halts. It fails if one of them does.
     */
    public Graph graph(String name, Graph graph, String... requires) {
        return with(new Step.OfGraph(name, List.of(requires), graph.steps));
    }

    /** Adds a future that you already have. The graph waits for it, and never cancels it. */
    public Graph future(String name, CompletionStage<?> future) {
        return with(new Step.OfFuture(name, requireNonNull(future)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stage only passes a cancellation on.
    CompletableFuture<Outcome> start(Caller caller) {
        CompletableFuture<GraphResult> run = GraphRun.start(caller, steps);
        CompletableFuture<Outcome> outcome = run.thenApply(
                ended -> new Outcome(ended.values(), ended.failures(), ended.skipped(), ended.haltedBy()));
        outcome.whenComplete((unused, failure) -> run.cancel(true));
        return outcome;
    }

    private Graph with(Step step) {
        requireNonNull(step.name(), "name");
        List<Step> more = new ArrayList<>(steps);
        more.add(step);
        return new Graph(more);
    }

    /**
     * How a graph ended. Each step is in just one of the three collections, in the order in which steps were added.
     *
     * @param values the results of the steps that returned, by name; a result may be null
     * @param failures the exceptions of the steps that failed, by name
     * @param skipped the steps that never started, or that a halt stopped
     * @param haltedBy the step that halted the graph, whose value is among the values; or null
     */
    public record Outcome(
            Map<String, Object> values,
            Map<String, Throwable> failures,
            Set<String> skipped,
            @Nullable String haltedBy) {}
}
