import dev.salvo.Salvo;
import java.time.Duration;
import java.util.List;

/** Keeps a pool as a server would: started ahead, shrinking when idle, and with no state left from task to task. */
public class Server {
    static int requests;

    public static void main(String[] args) {
        try (Salvo salvo = Salvo.builder()
                .workers(1)
                .idleTimeout(Duration.ofMinutes(5))
                .freshStatics(true)
                .build()) {
            salvo.warmUp().join();
            System.out.println(salvo.snapshot());

            System.out.println(
                    salvo.map(List.of("a", "b", "c"), request -> ++requests).join());
        }
    }
}
