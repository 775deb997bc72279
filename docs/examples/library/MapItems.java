import dev.salvo.Calls;
import dev.salvo.Salvo;
import dev.salvo.Tasks;
import dev.salvo.Worker;
import java.util.List;
import java.util.concurrent.CompletionException;

/** Maps a function over items, runs a prepared list twice, and keeps what a failed map did yield. */
public class MapItems {
    public static void main(String[] args) {
        try (Salvo salvo = Salvo.builder().workers(2).build()) {
            System.out.println(salvo.map(List.of(1, 2, 3), n -> n * n).join());

            Tasks<String> greetings = Tasks.of(List.of(
                    () -> "Hello, " + Worker.current().context(),
                    () -> "Goodbye, " + Worker.current().context()));
            System.out.println(salvo.callAll(greetings.context("Earth")).join());
            System.out.println(salvo.callAll(greetings.context("Mars").limit(1)).join());

            Calls<Integer> numbers = salvo.map(List.of("1", "two", "3"), Integer::parseInt);
            try {
                numbers.join();
            } catch (CompletionException e) {
                System.out.println(
                        numbers.values() + " without " + numbers.failures().keySet());
            }
        }
    }
}
