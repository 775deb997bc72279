import dev.salvo.RunFailedException;
import dev.salvo.Salvo;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Calls functions in other JVMs, and shows the ways in which a call can fail. */
public class CallFunction {
    public static void main(String[] args) throws InterruptedException {
        try (Salvo salvo = Salvo.builder().workers(2).build()) {
            int captured = 6;
            System.out.println(salvo.call(() -> captured * 7).join());
            System.out.println(
                    salvo.call(() -> 1 + salvo.call(() -> captured).join()).join());

            System.out.println(failureOf(salvo.call(() -> Integer.parseInt("six"))));
            System.out.println(failureOf(salvo.call(CallFunction::spin, Duration.ofMillis(200))));
            if (failureOf(salvo.call(CallFunction::exit)) instanceof RunFailedException exit) {
                System.out.println("exit code " + exit.exitCode());
            }
        }
    }

    static Void spin() {
        while (true) {
            Thread.onSpinWait();
        }
    }

    static Void exit() {
        System.exit(3);
        return null;
    }

    static Throwable failureOf(CompletableFuture<?> call) throws InterruptedException {
        try {
            throw new IllegalStateException("it returned " + call.get());
        } catch (ExecutionException e) {
            return e.getCause();
        }
    }
}
