import java.io.*;
import java.math.*;
import java.nio.file.*;
import java.time.*;
import java.time.format.*;
import java.util.*;
import java.util.function.*;
import java.util.regex.*;
import java.util.stream.*;

/** A sample for the class-data archive: it uses the language features and JDK classes that scripts usually do. */
public class Plain {
    sealed interface Shape permits Square, Dot {}

    record Square(String name, int side) implements Shape {}

    record Dot() implements Shape {}

    enum Size { SMALL, LARGE }

    public static void main(String[] args) throws Exception {
        List<Square> squares = IntStream.rangeClosed(1, 9).mapToObj(i -> new Square("s" + i % 3, i)).toList();
        Map<String, Integer> sums =
                squares.stream().collect(Collectors.groupingBy(Square::name, TreeMap::new, Collectors.summingInt(Square::side)));
        System.out.printf("%d %s %.2f%n", squares.size(), sums, Math.PI);
        System.out.println(squares.get(0) + " " + new HashSet<>(squares).contains(new Square("s1", 1)) + 1L + 'c' + 2.5);
        System.out.println(squares.stream()
                .sorted(Comparator.comparing(Square::name).thenComparingInt(Square::side).reversed())
                .filter(square -> square.side() > 2)
                .map(Square::name)
                .distinct()
                .collect(Collectors.joining(", ")));

        Shape shape = squares.get(1);
        Size size = shape instanceof Square square && square.side() > 1 ? Size.LARGE : Size.SMALL;
        Supplier<String> word = () -> switch (size) {
            case SMALL -> "small";
            case LARGE -> "large " + sums.size();
        };
        for (Matcher found = Pattern.compile("(\\w+)\\s*[0-9]*").matcher(word.get()); found.find(); ) {
            System.out.println(found.group(1).toUpperCase());
        }

        Path file = Files.createTempFile(Path.of("."), "sample", ".txt");
        Files.writeString(file, LocalDate.of(2020, 1, 1).atStartOfDay(ZoneId.of("UTC")).format(DateTimeFormatter.ISO_DATE));
        try (BufferedReader reader = Files.newBufferedReader(file)) {
            System.out.println(reader.readLine() + new BigDecimal("1.5").pow(2) + Duration.ofSeconds(new Random(1).nextInt(9)));
        } finally {
            Files.delete(file);
        }
        new Exception(new Scanner(System.in).hasNext() + "").printStackTrace();
        System.exit(0);
    }
}
