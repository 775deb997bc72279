import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Counts the lines of Java below a folder, by default the examples. */
public class CountLines {
    public static void main(String[] args) throws IOException {
        Path folder = args.length > 0
                ? Path.of(args[0])
                : Path.of(System.getProperty("jdk.launcher.sourcefile")).getParent();
        List<Path> sources;
        try (Stream<Path> files = Files.walk(folder)) {
            sources = files.filter(file -> file.toString().endsWith(".java")).toList();
        }
        long lines = 0;
        for (Path source : sources) {
            lines += Files.readAllLines(source, StandardCharsets.ISO_8859_1).size();
        }
        System.out.printf("%s: %d lines in %d Java files%n", folder.getFileName(), lines, sources.size());
    }
}
