import dev.salvo.Salvo;
import java.io.Serializable;

/** Starts two slow calls on a service before the code that needs them runs. */
public class PrefetchCalls {
    interface Prices {
        int of(String item);
    }

    record Catalog() implements Prices, Serializable {
        @Override
        public int of(String item) {
            return item.length();
        }
    }

    public static void main(String[] args) {
        try (Salvo salvo = Salvo.builder().workers(2).build()) {
            Prices prices = salvo.prefetch(Prices.class, new Catalog(), recorder -> {
                recorder.of("tea");
                recorder.of("coffee");
            });
            System.out.println(prices.of("tea") + prices.of("coffee"));
            System.out.println(prices.of("milk")); // Not recorded, so it runs here and now.
        }
    }
}
