import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A plain script, whose lambdas are linked ahead where they can be. */
public class LinksLambdas {
    interface Shout {
        static Supplier<String> first() {
            return () -> "in an interface";
        }

        default String twice() {
            return once() + once();
        }

        String once();
    }

    record Point(int x, long y) {
        private double ratio() {
            return (double) x / y;
        }
    }

    static class Late {
        static {
            System.out.println("initialized by the call");
        }

        static int seven() {
            return 7;
        }
    }

    static Runnable site() {
        return () -> {};
    }

    static long widen(long value) {
        return value + 1;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) {
        System.out.println(site() == site());
        System.out.println(site().getClass().isHidden() + " " + site().getClass().isSynthetic());
        System.out.println(site().getClass().getNestHost() + " " + site().getClass().getCanonicalName());
        System.out.println(Shout.first().get() + ((Shout) () -> "!").twice());

        IntSupplier late = Late::seven;
        System.out.println("linked");
        System.out.println(late.getAsInt());

        BiFunction<Integer, Long, Point> make = Point::new;
        ToDoubleFunction<Point> ratio = Point::ratio;
        Function<Point, Object> boxes = Point::y;
        Function<Integer, Long> widens = LinksLambdas::widen;
        ToIntBiFunction<List<Integer>, Integer> unboxes = List::get;
        Consumer<StringBuilder> drops = StringBuilder::reverse;
        LongConsumer dropsWide = LinksLambdas::widen;
        ToIntFunction<StringBuilder> inherited = StringBuilder::length;
        Function<Comparable<?>, String> ofObject = Comparable::toString;
        DoubleBinaryOperator wide = Math::max;
        Function<int[], int[]> copies = int[]::clone;
        StringBuilder text = new StringBuilder("abc");
        drops.accept(text);
        dropsWide.accept(1);
        System.out.println(List.of(
                ratio.applyAsDouble(make.apply(1, 4L)), boxes.apply(new Point(1, 2)), widens.apply(1),
                unboxes.applyAsInt(List.of(5), 0), text, inherited.applyAsInt(text), ofObject.apply(3),
                wide.applyAsDouble(1, 2), copies.apply(new int[2]).length));
        System.out.println(Stream.of("b", "aa").sorted(Comparator.comparing(String::length)).toList());

        List<Runnable> failures = List.of(
                () -> Stream.of((String) null).map(String::length).toList(),
                () -> make.apply(null, 1L),
                () -> ((Function) (Function<String, String>) String::strip).apply(1),
                () -> IntStream.of(0).map(zero -> 1 / zero).sum());
        for (Runnable failure : failures) {
            try {
                failure.run();
            } catch (RuntimeException e) {
                e.printStackTrace();
            }
        }
    }
}
