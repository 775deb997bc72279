package dev.salvo.internal.pool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.OriginalVariables;
import dev.salvo.internal.os.VariableChanges;
import dev.salvo.internal.protocol.Message;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether an idle agent can take a job with another working directory or other variables, and makes the message for that. */
final class AgentMoves {
    /** Prefixes of the variables that a JVM, the C library or the dynamic linker reads only once. */
    private static final List<String> READ_ONCE = List.of(
            "JAVA_TOOL_OPTIONS=",
            "JDK_JAVA_",
            "JDK_AOT_",
            "_JAVA_",
            "JAVA_COMPILER=",
            "LANG=",
            "LANGUAGE=",
            "LC_",
            "LOCPATH=",
            "NLSPATH=",
            "GCONV_PATH=",
            "__CF",
            "TZ=",
            "TZDIR=",
            "LD_",
            "DYLD_",
            "GLIBC_TUNABLES=",
            "MALLOC_",
            "HOME=",
            "DISPLAY=",
            "WAYLAND_DISPLAY=",
            "XAUTHORITY=",
            "FONTCONFIG_",
            "RES_OPTIONS=",
            "RESOLV_",
            "LOCALDOMAIN=",
            "HOSTALIASES=",
            "KRB5");

    /** The JDKs whose agents have said that they cannot move. */
    private final Set<Path> unsupported = new HashSet<>();

    /** The message that turns an agent of the first kind into one of the second, or null if that takes a new JVM. */
    Message.@Nullable Move between(AgentSpec from, AgentSpec to) {
        // Tests and functions keep their statics, which may hold what they have read.
        if (!from.reuseGroup().isEmpty()
                || !from.in(to.environment()).isSameAs(to)
                || unsupported.contains(to.javaHome())) {
            return null;
        }
        Environment target = to.environment();
        boolean sameFolder = from.environment().isInFolderOf(target);
        if (!sameFolder && JvmOptions.all(to).stream().anyMatch(AgentMoves::dependsOnFolder)) {
            return null;
        }
        VariableChanges changes = VariableChanges.between(from.environment().variables(), target.variables());
        Charset charset = OriginalVariables.charset();
        Map<String, String> set = new HashMap<>();
        List<String> removed = new ArrayList<>();
        for (Map.Entry<String, String> variable : changes.set().entrySet()) {
            if (isReadOnce(variable.getKey()) || variable.getValue().contains("\0")) {
                return null;
            }
            set.put(asBytes(variable.getKey(), charset), asBytes(variable.getValue(), charset));
        }
        for (String name : changes.removed()) {
            if (isReadOnce(name)) {
                return null;
            }
            removed.add(asBytes(name, charset));
        }
        String folder = asBytes(target.folder().toString(), Charset.forName(System.getProperty("sun.jnu.encoding")));
        return new Message.Move(sameFolder ? null : folder, set, removed);
    }

    void noteUnsupported(Path javaHome) {
        unsupported.add(javaHome);
    }

    private static boolean isReadOnce(String name) {
        String assignment = name + "=";
        for (String start : READ_ONCE) {
            if (assignment.startsWith(start)) {
                return true;
            }
        }
        return false;
    }

    /** HotSpot opens the files that its options name as it starts. */
    private static boolean dependsOnFolder(String option) {
        return option.startsWith("-Duser.dir") || (option.startsWith("-XX:") && option.contains("File="));
    }

    /** The bytes that a new process would be given. The agent's locale need not be able to spell them. */
    private static String asBytes(String text, Charset charset) {
        return new String(text.getBytes(charset), ISO_8859_1);
    }
}
