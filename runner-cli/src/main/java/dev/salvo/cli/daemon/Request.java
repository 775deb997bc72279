package dev.salvo.cli.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a client sends first. Each field ends in a NUL, as does each of its later messages.
 *
 * @param streams which of its streams are terminals or pipes, as {@link Terminal} takes it, and {@code =} if its output
 *     and errors go to one place
 * @param context its folder, variables, umask, limits, JDK and Salvo, in words that are only ever compared
 * @param variables those of {@link #CHANGING_VARIABLES} that it has
 */
record Request(long pid, String streams, String context, Map<String, String> variables, List<String> words) {
    /** A shell changes these all the time, so they are no part of the context. */
    static final List<String> CHANGING_VARIABLES = List.of("_", "OLDPWD", "SHLVL");

    /** The one in which a JVM reads its own arguments. */
    private static final Charset CHARSET = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

    static Request read(InputStream in) throws IOException {
        long pid = number(in);
        String streams = field(in);
        String context = text(bytes(in));
        Map<String, String> variables = new HashMap<>();
        for (String name : CHANGING_VARIABLES) {
            String assignment = field(in);
            if (assignment.startsWith("=")) {
                variables.put(name, assignment.substring(1));
            }
        }
        List<String> words = new ArrayList<>();
        for (long left = number(in); left > 0; left--) {
            words.add(field(in));
        }
        return new Request(pid, streams, context, variables, words);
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
