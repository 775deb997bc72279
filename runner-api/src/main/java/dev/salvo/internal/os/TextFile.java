package dev.salvo.internal.os;

import dev.salvo.SalvoException;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;

/** Reads scripts and lists, within Salvo's limit on their size. A failure is a {@link SalvoException}. */
public final class TextFile {
    private TextFile() {}

    public static String read(NamedFile file) {
        try (InputStream in = Files.newInputStream(file.path())) {
            return read(in, file.toString());
        } catch (IOException e) {
            throw ErrorMessages.cannotRead(file.given(), e);
        }
    }

    /** Reads a stream to its end. The name is for the message. */
    public static String read(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes((int) SourceText.MAX_BYTES + 1);
        requireWithinLimit(name, bytes.length);
        return SourceText.decode(bytes);
    }

    public static void requireWithinLimit(String name, long size) {
        if (size > SourceText.MAX_BYTES) {
            throw new SalvoException(name + " is larger than the limit of " + (SourceText.MAX_BYTES >> 20) + " MiB");
        }
    }
}
