package dev.salvo.cli.operands;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.SalvoException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the values that follow {@code ::::}. Unlike a script's, their encoding is never guessed: a value that changed on
 * its way would name another file.
 */
final class ValueFile {
    private static final int MAX_BYTES = 64 << 20;

    private ValueFile() {}

    static List<String> read(Path file, boolean nulSeparated) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), nulSeparated);
        } catch (NoSuchFileException e) {
            throw new SalvoException("cannot read " + file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new SalvoException("cannot read " + file + ": permission denied");
        } catch (IOException e) {
            throw new SalvoException("cannot read " + file + ": " + e.getMessage());
        }
    }

    /** An empty line is an empty value, as in GNU parallel, so that paired lists stay in step. */
    static List<String> read(InputStream in, String name, boolean nulSeparated) {
        String text = decode(bytes(in, name), name, nulSeparated);
        if (!nulSeparated && text.contains("\0")) {
            throw new SalvoException(
                    name + " holds a NUL character. Use -0 if that separates the values, or else save it as UTF-8.");
        }
        String separator = nulSeparated ? "\0" : text.contains("\n") ? "\n" : "\r";
        List<String> values = new ArrayList<>();
        for (int from = 0; from < text.length(); ) {
            int found = text.indexOf(separator, from);
            int end = found < 0 ? text.length() : found;
            boolean carriageReturn = !nulSeparated && end > from && text.charAt(end - 1) == '\r';
            values.add(text.substring(from, carriageReturn ? end - 1 : end));
            JobLimits.require(values.size());
            from = end + 1;
        }
        if (values.isEmpty()) {
            throw new SalvoException("nothing to run: " + name + " has no values");
        }
        return values;
    }

    private static byte[] bytes(InputStream in, String name) {
        try {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new SalvoException(name + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
            }
            return bytes;
        } catch (IOException e) {
            throw new SalvoException("cannot read " + name + ": " + e.getMessage());
        }
    }

    private static String decode(byte[] bytes, String name, boolean nulSeparated) {
        int start = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        Charset charset = start == 0xfeff || start == 0xfffe ? UTF_16 : UTF_8;
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip().toString();
        if (malformed) {
            long before =
                    text.chars().filter(c -> c == (nulSeparated ? 0 : '\n')).count();
            throw new SalvoException("value " + (before + 1) + " of " + name + " is not valid " + charset
                    + ". Save or convert the list as UTF-8.");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
