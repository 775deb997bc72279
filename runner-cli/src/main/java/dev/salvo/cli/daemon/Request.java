package dev.salvo.cli.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a client sends first. Each field ends in a NUL, as does each of its later messages.
 *
 * @param streams which of its streams are terminals or pipes, as {@link Terminal} takes it, {@code =} if its output
 *     and errors go to one place, and {@code n} if its input is {@code /dev/null}
 * @param context its umask, limits and Salvo, in words that are only ever compared
 * @param classData the folder of archives for its JDK, a dash if there is none, or nothing if it has not looked
 * @param variables its entries, each ended by a NUL; or null if they are to be read from {@code /proc}
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the bytes.
record Request(
        long pid,
        String streams,
        String context,
        String folder,
        String java,
        String classData,
        List<String> words,
        byte @Nullable [] variables) {
    /** The one in which a JVM reads its own arguments. */
    private static final Charset CHARSET = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

    static Request read(InputStream in) throws IOException {
        long pid = number(in);
        String streams = field(in);
        String context = text(bytes(in));
        String folder = field(in);
        String java = field(in);
        String classData = field(in);
        List<String> words = new ArrayList<>();
        for (long left = number(in); left > 0; left--) {
            words.add(field(in));
        }
        ByteArrayOutputStream variables = new ByteArrayOutputStream();
        for (byte[] entry = bytes(in); entry.length > 0; entry = bytes(in)) {
            variables.writeBytes(entry);
            variables.write(0);
        }
        return new Request(
                pid,
                streams,
                context,
                folder,
                java,
                classData,
                words,
                variables.size() == 0 ? null : variables.toByteArray());
    }

    /** The answer that sends the client off to run the command itself. The reason is for those who ask to hear more. */
    String declining(String reason) {
        return words.contains("-v") || words.contains("--verbose") ? "alone " + reason : "alone";
    }

    /** A context's bytes, of which none may be lost in decoding. */
    static String text(byte[] context) {
        return new String(context, ISO_8859_1);
    }

    static String field(InputStream in) throws IOException {
        return new String(bytes(in), CHARSET);
    }

    static long number(InputStream in) throws IOException {
        try {
            return Long.parseLong(field(in));
        } catch (NumberFormatException e) {
            throw new IOException("the client sent no number", e);
        }
    }

    private static byte[] bytes(InputStream in) throws IOException {
        ByteArrayOutputStream field = new ByteArrayOutputStream();
        for (int b; (b = in.read()) != 0; field.write(b)) {
            if (b < 0) {
                throw new EOFException();
            }
        }
        return field.toByteArray();
    }
}
