package dev.salvo.cli.operands;

import dev.salvo.SalvoException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The command's standard input, which only one part of a command line can read. */
public final class StandardInput {
    private final InputStream stream;
    private final Path path;
    private @Nullable String reader;

    /** The path leads to what the stream reads. */
    public StandardInput(InputStream stream, Path path) {
        this.stream = stream;
        this.path = path;
    }

    Path path() {
        return path;
    }

    /** {@code newReader} names the part of the command line that wants the input, as the user wrote it. */
    public InputStream takeFor(String newReader) {
        if (reader != null) {
            throw new SalvoException(reader + " and " + newReader + " cannot both read standard input");
        }
        reader = newReader;
        return stream;
    }
}
