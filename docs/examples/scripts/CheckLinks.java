import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fails if a Markdown file below a folder, by default the working directory, links to a file that is not there. */
public class CheckLinks {
    private static final Pattern LOCAL_LINK = Pattern.compile("]\\(([^):#]+)(#[^)]*)?\\)");

    public static void main(String[] args) throws IOException {
        int broken = 0;
        try (Stream<Path> files = Files.walk(Path.of(args.length > 0 ? args[0] : "."))) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                for (Matcher link = LOCAL_LINK.matcher(Files.readString(page)); link.find(); ) {
                    if (!Files.exists(page.resolveSibling(link.group(1)))) {
                        System.err.println(page + " links to " + link.group(1) + ", which is missing");
                        broken++;
                    }
                }
            }
        }
        System.out.println(broken + " broken links");
        System.exit(broken == 0 ? 0 : 1);
    }
}
