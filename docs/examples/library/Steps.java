import dev.salvo.Graph;
import dev.salvo.Job;
import dev.salvo.Salvo;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs a graph of a future, tasks and a script, and then one that halts. */
public class Steps {
    public static void main(String[] args) {
        Graph graph = Graph.empty()
                .future("width", CompletableFuture.completedFuture(6))
                .task("height", in -> 7)
                .task("area", in -> (int) in.get("width") * (int) in.get("height"), "width", "height")
                .script("greet", Job.script(Path.of("scripts/Greet.java")).arguments(List.of("{1}")), "area");
        Graph halting =
                Graph.empty().task("cache", in -> Graph.halt("found")).task("compute", in -> "computed", "cache");

        try (Salvo salvo = Salvo.builder().workers(2).build()) {
            salvo.run(graph)
                    .thenAccept(outcome -> System.out.println(outcome.values()))
                    .join();
            System.out.println(salvo.run(halting).join());
        }
    }
}
