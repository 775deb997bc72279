package dev.salvo.cli.daemon;

import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.OriginalVariables;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Works out what a client has of its own, and its command is to run with: a working directory, variables and a JDK. */
final class Callers {
    private static final int OLDEST_JAVA = 17;

    /** For each JDK other than the daemon's own that a client has prepared, the same with its class data. */
    private final Map<Jdk, Jdk> prepared = new ConcurrentHashMap<>();

    /** Throws {@link Admission.Declined} unless the jobs can be given exactly what the client has. */
    static Environment environmentOf(Request request) {
        try {
            Path process = Path.of("/proc", Long.toString(request.pid()));
            // This has the variables that the client's shell has dropped or changed, too.
            byte[] block =
                    request.variables() != null ? request.variables() : Files.readAllBytes(process.resolve("environ"));
            Charset charset = OriginalVariables.charset();
            if (!Arrays.equals(block, new String(block, charset).getBytes(charset))) {
                throw new Admission.Declined("one of its variables is not text in its locale");
            }
            Path folder = Path.of(request.folder()).toRealPath();
            if (!folder.equals(Path.of(folder.toString()))
                    || (request.variables() == null && !Files.isSameFile(folder, process.resolve("cwd")))) {
                throw new Admission.Declined("the daemon cannot name its folder");
            }
            return Environment.of(folder, OriginalVariables.parse(block, charset));
        } catch (IOException | InvalidPathException e) {
            throw new Admission.Declined("the daemon cannot see its folder or its variables");
        }
    }

    /** Null if the client first has to find or make the class data for its JDK. */
    @Nullable
    Jdk jdkOf(Request request, Environment environment) {
        Jdk jdk;
        try {
            Path java = environment.resolve(request.java());
            if (java.toRealPath().equals(Jdk.ofThisProcess().java().toRealPath())) {
                return Jdk.ofThisProcess();
            }
            jdk = Jdk.of(java);
        } catch (IOException | InvalidPathException e) {
            throw new Admission.Declined("its java " + Starter.PICKS_ANY_JDK);
        }
        if (jdk.feature() < OLDEST_JAVA) {
            throw new Admission.Declined("its Java is older than " + OLDEST_JAVA);
        }
        String classData = request.classData();
        if (!classData.isEmpty()) {
            prepared.put(jdk, jdk.withClassData(classData.startsWith("/") ? Path.of(classData) : null));
        }
        return prepared.get(jdk);
    }
}
