package dev.salvo;

import dev.salvo.internal.agent.compile.SourceText;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.script.ScriptWork;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) SourceText.MAX_BYTES + 1);
            ScriptWork.requireWithinLimit(file, bytes.length);
            return SourceText.decode(bytes);
        } catch (IOException e) {
            throw Problems.cannotRead(file, e);
        }
    }
}
