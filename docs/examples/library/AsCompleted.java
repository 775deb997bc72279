import dev.salvo.Salvo;
import dev.salvo.Task;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Searches an endless source, four tasks at a time, until five have found something. */
public class AsCompleted {
    public static void main(String[] args) {
        Iterator<Task<Boolean>> tasks =
                Stream.iterate(2, n -> n + 1).map(AsCompleted::isMersenne).iterator();
        try (Salvo salvo = Salvo.builder().workers(2).build();
                Stream<CompletableFuture<Boolean>> done = salvo.asCompleted(tasks, 4)) {
            System.out.println(done.filter(CompletableFuture::join).limit(5).count() + " primes found");
        }
    }

    static Task<Boolean> isMersenne(int n) {
        return () -> BigInteger.TWO.pow(n).subtract(BigInteger.ONE).isProbablePrime(50);
    }
}
