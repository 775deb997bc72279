package dev.salvo;

import static java.util.Objects.requireNonNull;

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
 * Named steps with dependencies between them, for {@link Salvo#run(Graph)}. A step starts once all the steps that it
 * requires have returned, and is skipped if one of them failed.
 *
 * <pre>{@code
 * Graph graph = Graph.empty()
 *         .task("width", in -> 6)
 *         .task("height", in -> 7)
 *         .task("area", in -> (int) in.get("width") * (int) in.get("height"), "width", "height");
 * Object area = salvo.run(graph).join().values().get("area"); // 42
 * }</pre>
 *
 * <p>It is immutable: adding a step returns a changed copy, and a graph may be run any number of times. Steps may be
 * added in any order, since names and cycles are checked only when the graph is run.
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

    /**
     * Returns a result that ends a graph early when a step returns it. Running steps are stopped, and the rest are
     * skipped.
     *
     * @param value the step's value in the {@link Outcome}; may be null
     */
    public static Object halt(@Nullable Object value) {
        return new Halt(value);
    }

    /**
     * Adds a step that runs a function in an agent.
     *
     * @param task receives copies of the required steps' results, by name
     * @param requires the names of the steps that must return first
     */
    public Graph task(String name, Task.Function<Map<String, Object>, ?> task, String... requires) {
        return with(new Step.OfTask(name, List.of(requires), requireNonNull(task)));
    }

    /**
     * Adds a step that runs a script or any other job. The step's value is the job's {@link Result#value()}. The job
     * gets the required results by name from {@link Worker#context()}.
     *
     * @param name the step's name, which also replaces the job's
     * @param requires the names of the steps that must return first. Their results, as text and in this order, replace
     *     {@code {1}}, {@code {2}} and so on, as with {@link Job#substitute}
     */
    public Graph script(String name, Job job, String... requires) {
        Job named = job.name(name);
        return with(new Step.OfJob(
                name, List.of(requires), texts -> (texts.isEmpty() ? named : named.substitute(texts)).spec()));
    }

    /**
     * Adds a nested graph as one step. The step's value is the map of the nested steps' values, or the value with which
     * one of them halts. It fails if one of them does.
     *
     * @param requires the names of the steps that must return first; the nested steps may require these too
     */
    public Graph graph(String name, Graph graph, String... requires) {
        return with(new Step.OfGraph(name, List.of(requires), graph.steps));
    }

    /**
     * Adds a step whose value is that of an existing future. The graph waits for it, and never cancels it. If the pool is
     * closed first, the step fails with {@link java.util.concurrent.CancellationException}.
     */
    public Graph future(String name, CompletionStage<?> future) {
        return with(new Step.OfFuture(name, requireNonNull(future)));
    }

    CompletableFuture<Outcome> start(Caller caller) {
        return GraphRun.start(
                caller,
                steps,
                ended -> new Outcome(ended.values(), ended.failures(), ended.skipped(), ended.haltedBy()));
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
