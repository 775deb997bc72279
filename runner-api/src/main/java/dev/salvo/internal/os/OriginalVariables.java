package dev.salvo.internal.os;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Recovers the variables with which the user called the launcher. The launcher changes a few for the coordinator's sake,
 * and its shell may drop those whose names it does not allow, such as {@code app.mode}.
 */
public final class OriginalVariables {
    /** The launcher puts this before the name of each variable that it changes. The value is "=" and the old one, if any. */
    private static final String SAVED = "SALVO_USER_";

    private OriginalVariables() {}

    static Map<String, String> of(Map<String, String> inherited) {
        String dump = System.getProperty("salvo.environ");
        if (dump != null) {
            try {
                byte[] block = fromHex(Files.readAllBytes(Path.of(dump)));
                if (block.length > 0) {
                    return parse(block, charset());
                }
            } catch (IOException unreadable) {
                // What the shell has passed on will have to do.
            }
        }
        Map<String, String> variables = new HashMap<>(inherited);
        if (Platform.MAC) {
            // The launcher of Java 17 adds it.
            variables.remove("JAVA_MAIN_CLASS_" + ProcessHandle.current().pid());
        }
        for (Map.Entry<String, String> variable : inherited.entrySet()) {
            if (variable.getKey().startsWith(SAVED)) {
                String name = variable.getKey().substring(SAVED.length());
                variables.remove(variable.getKey());
                variables.remove(name);
                if (!variable.getValue().isEmpty()) {
                    variables.put(name, variable.getValue().substring(1));
                }
            }
        }
        return variables;
    }

    /** Reads {@code NAME=value} entries that each end in a NUL. As in the JDK, the first of a name counts. */
    public static Map<String, String> parse(byte[] block, Charset charset) {
        Map<String, String> variables = new HashMap<>();
        String text = new String(block, charset);
        for (int start = 0, end; (end = text.indexOf('\0', start)) >= 0; start = end + 1) {
            int equals = text.indexOf('=', start);
            if (equals > start && equals < end) {
                variables.putIfAbsent(text.substring(start, equals), text.substring(equals + 1, end));
            }
        }
        return variables;
    }

    /** The one in which this JVM reads and writes variables. */
    public static Charset charset() {
        return Runtime.version().feature() < 18
                ? Charset.defaultCharset()
                : Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    }

    /** Reads what {@code od -An -v -tx1} prints. */
    static byte[] fromHex(byte[] dump) {
        byte[] bytes = new byte[dump.length / 2];
        int digits = 0;
        for (byte each : dump) {
            if (each > ' ' && digits / 2 < bytes.length) {
                bytes[digits / 2] = (byte) (bytes[digits / 2] << 4 | (each <= '9' ? each - '0' : each - 'a' + 10));
                digits++;
            }
        }
        return Arrays.copyOf(bytes, digits / 2);
    }
}
