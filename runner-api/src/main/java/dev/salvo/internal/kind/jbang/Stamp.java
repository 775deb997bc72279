package dev.salvo.internal.kind.jbang;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.files.FileStamp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A fingerprint of one input of a build, which can be checked again without JBang. */
public record Stamp(Kind kind, String subject, String detail, String value) {
    /** What the fingerprint covers. */
    public enum Kind {
        /** The bytes of a file. */
        CONTENT,
        /** The size and dates of a jar, or of all the classes in a folder. */
        ATTRIBUTES,
        /** The names below a folder that match a glob. */
        MATCHES,
        /** An environment variable. */
        VARIABLE,
        /** Whether a moment has passed. */
        DEADLINE
    }

    public static Stamp content(Path file) {
        return take(Kind.CONTENT, file.toString(), "", Map.of());
    }

    public static Stamp attributes(Path entry) {
        return take(Kind.ATTRIBUTES, entry.toString(), "", Map.of());
    }

    public static Stamp matches(Path folder, String glob) {
        return take(Kind.MATCHES, folder.toString(), glob, Map.of());
    }

    public static Stamp variable(String name, Map<String, String> variables) {
        return take(Kind.VARIABLE, name, "", variables);
    }

    public static Stamp deadline(long epochMillis) {
        return new Stamp(Kind.DEADLINE, Long.toString(epochMillis), "", "ahead");
    }

    boolean isCurrent(Map<String, String> variables) {
        return value.equals(valueNow(variables));
    }

    String valueNow(Map<String, String> variables) {
        return take(kind, subject, detail, variables).value;
    }

    private static Stamp take(Kind kind, String subject, String detail, Map<String, String> variables) {
        String value;
        try {
            value = switch (kind) {
                case CONTENT -> CompileCache.digest(Files.readAllBytes(Path.of(subject)));
                case ATTRIBUTES -> FileStamp.ofClasses(Path.of(subject));
                case MATCHES -> digest(matching(Path.of(subject), detail).toString());
                case VARIABLE -> digest(String.valueOf(variables.getOrDefault(subject, System.getenv(subject))));
                case DEADLINE -> System.currentTimeMillis() < Long.parseLong(subject) ? "ahead" : "past";
            };
        } catch (IOException | UncheckedIOException e) {
            value = "unreadable";
        }
        return new Stamp(kind, subject, detail, value);
    }

    private static List<Path> matching(Path folder, String glob) throws IOException {
        PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob);
        int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
        try (Stream<Path> files = Files.find(folder, depth, (file, attributes) -> !attributes.isDirectory())) {
            return files.map(folder::relativize)
                    .filter(matcher::matches)
                    .sorted()
                    .toList();
        }
    }

    private static String digest(String text) {
        return CompileCache.digest(text.getBytes(UTF_8));
    }

    void encode(Encoder out) {
        out.putEnum(kind).putString(subject).putString(detail).putString(value);
    }

    static Stamp decode(Decoder in) {
        return new Stamp(in.getEnum(Kind.values()), in.getString(), in.getString(), in.getString());
    }
}
