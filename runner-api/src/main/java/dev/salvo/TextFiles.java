package dev.salvo;

import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.TextFile;
import java.nio.file.Path;

/** Reads text files the way Salvo reads scripts and lists. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * Returns a file's text, be it UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252.
     *
     * @throws SalvoException if the file cannot be read or is over 16 MiB
     */
    public static String read(Path file) {
        return TextFile.read(Environment.ofThisProcess().file(file));
    }
}
