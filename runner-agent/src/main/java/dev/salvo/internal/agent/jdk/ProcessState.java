package dev.salvo.internal.agent.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Changes the working directory and the variables of this JVM: in the C library, where native code and new processes find
 * them, and in each copy that the JDK has made. No job may be running. A text here has one character for each byte.
 */
public final class ProcessState {
    private static final String TRIAL = "SALVO_TRIAL";

    /** A later JIT compiler may take the final fields that are changed here for constants, which no trial would show. */
    private static final int LAST_KNOWN_RELEASE = 27;

    private ProcessState() {}

    /** The working directory as the JDK knows it, even if it has been deleted. */
    public static String directory() throws IOException {
        Object files = FileSystems.getDefault();
        if (Objects.equals(JdkMembers.call(files, Assumption.NIO_IS_ELSEWHERE), true)) {
            throw new IOException("user.dir is not the working directory");
        }
        return new String((byte[]) JdkMembers.get(files, Assumption.NIO_DIRECTORY), ISO_8859_1);
    }

    /** Why this JDK does not allow the changes, or null. Finding that out may change the working directory. */
    public static @Nullable String mismatch() {
        return JdkCheck.mismatch(Feature.MOVING, ProcessState::tryOut);
    }

    /** Returns the new {@code user.dir}. If this throws, the JVM is in no state to run a job. */
    public static String changeDirectory(String folder) throws IOException {
        Object files = FileSystems.getDefault();
        Charset charset = Charset.forName(System.getProperty("sun.jnu.encoding"));

        if (!CLibrary.succeeds("chdir", folder, "")) {
            throw new IOException("its folder cannot be entered");
        }
        byte[] real = (byte[]) requireNonNull(JdkMembers.callStatic(Assumption.CURRENT_DIRECTORY));
        String name = new String(real, charset);
        if (!Arrays.equals(real, name.getBytes(charset))) {
            throw new IOException("its locale cannot spell the name of its folder");
        }
        JdkMembers.set(files, Assumption.NIO_DIRECTORY, real);
        JdkMembers.set(
                StaticField.value(
                        Assumption.IO_FILE_SYSTEM.applies()
                                ? Assumption.IO_FILE_SYSTEM
                                : Assumption.OLD_IO_FILE_SYSTEM),
                Assumption.IO_DIRECTORY,
                name);
        StaticField.of(Assumption.FIRST_DIRECTORY).set(name);
        if (StaticField.of(Assumption.PERMISSIONS_DIRECTORY).isInUse()) {
            StaticField.of(Assumption.PERMISSIONS_DIRECTORY).set(Path.of(name));
        }
        return name;
    }

    /** With no value, it removes the variable. If this throws, the JVM is in no state to run a job. */
    @SuppressWarnings("unchecked") // It maps the JDK's own types of names to those of values.
    public static void setVariable(String name, @Nullable String value) throws IOException {
        // The JDK makes its copy on first use.
        StaticField.of(Assumption.VARIABLES).bringIntoUse();
        Map<Object, Object> copy = (Map<Object, Object>) StaticField.value(Assumption.VARIABLES);
        if (!(value == null ? CLibrary.succeeds("unsetenv", name, "") : CLibrary.succeeds("setenv", name, value))) {
            throw new IOException("one of its variables cannot be set");
        }
        Object key = JdkMembers.callStatic(Assumption.VARIABLE_NAME, (Object) name.getBytes(ISO_8859_1));
        if (value == null) {
            copy.remove(key);
        } else {
            copy.put(key, JdkMembers.callStatic(Assumption.VARIABLE_VALUE, (Object) value.getBytes(ISO_8859_1)));
        }
        if (name.equals("PATH")) {
            // The JDK looks for programs in a copy of its own.
            JdkMembers.callStatic(Assumption.READ_PATH);
        }
    }

    private static void tryOut() throws IOException, InterruptedException {
        JdkCheck.require(Runtime.version().feature() <= LAST_KNOWN_RELEASE, "is too new to change its folder");

        String value = System.getenv(TRIAL);
        changeDirectory("/dev");
        try {
            setVariable(TRIAL, "7");
            Process child = new ProcessBuilder("/bin/sh", "-c", "[ -c null ] && exit $" + TRIAL).start();
            child.getOutputStream().close();
            child.getInputStream().close();
            child.getErrorStream().close();
            JdkCheck.require(
                    child.waitFor() == 7
                            && "7".equals(System.getenv(TRIAL))
                            && new File("null").getAbsolutePath().equals("/dev/null")
                            && Path.of("null").toAbsolutePath().equals(Path.of("/dev/null")),
                    "keeps its folder or its variables in another way");
        } finally {
            setVariable(TRIAL, value);
        }
    }
}
