import dev.salvo.Salvo;
import java.math.BigInteger;
import java.util.List;

/** Finds the first prime after each number, on a pool of two JVMs. */
public class Primes {
    public static void main(String[] args) {
        try (Salvo salvo = Salvo.builder().workers(2).build()) {
            List<Long> numbers = List.of(100L, 1_000L, 1_000_000L);
            List<BigInteger> primes = salvo.map(numbers, Primes::nextPrime).join();
            System.out.println(primes);
        }
    }

    static BigInteger nextPrime(long number) {
        return BigInteger.valueOf(number).nextProbablePrime();
    }
}
