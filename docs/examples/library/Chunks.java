import dev.salvo.Calls;
import dev.salvo.Salvo;
import dev.salvo.Tasks;
import dev.salvo.Worker;
import java.util.List;
import java.util.TreeMap;

/** Splits a list over the workers, with the default collector and then with another. */
public class Chunks {
    public static void main(String[] args) {
        Tasks<Integer> sums = Tasks.chunks(List.of(1, 2, 3, 4, 5), chunk -> {
            Worker worker = Worker.current();
            worker.store("chunk " + worker.index(), chunk);
            return chunk.stream().mapToInt(n -> n).sum();
        });
        try (Salvo salvo = Salvo.builder().workers(2).build()) {
            Calls<Integer> calls = salvo.callAll(sums);
            System.out.println(calls.join());
            System.out.println(new TreeMap<>(calls.stored()));

            salvo.callAll(sums.limit(1).collector(note -> System.out.println(note.worker() + " has " + note.value())))
                    .join();
        }
    }
}
