package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request to the builder JVM.
 *
 * @param operands the task's inputs, as each {@link Task} describes
 * @param catalog the catalog that holds the alias, or null if the script is no alias
 * @param directory the job's working directory
 * @param classPath entries beyond the script's own dependencies
 * @param properties values for {@code ${name}}
 * @param variables the job's environment, for {@code ${env.NAME}}
 * @param otherUser whether the job runs as another user, in which case the build must run none of the script's code
 */
public record BuildRequest(
        Task task,
        List<String> operands,
        @Nullable Path catalog,
        Path directory,
        List<Path> classPath,
        Map<String, String> properties,
        Map<String, String> variables,
        boolean otherUser) {
    /** The kinds of request, each from its operands to its result. */
    public enum Task {
        /** From coordinates to paths. */
        RESOLVE,
        /** From a script to a {@link BuiltScript}. */
        BUILD,
        /** From a JDK, a script and its arguments to the shell command that JBang prints. */
        COMMAND,
        /** From nothing to the names in the catalog. */
        LIST
    }

    static BuildRequest of(Task task, List<String> operands, @Nullable Path catalog) {
        return new BuildRequest(task, operands, catalog, Path.of("/"), List.of(), Map.of(), Map.of(), false);
    }

    BuildRequest with(Task other, List<String> otherWords) {
        return new BuildRequest(other, otherWords, catalog, directory, classPath, properties, variables, otherUser);
    }

    /** The part of the request that goes into the cache key. {@link Stamp}s tell of the variables and the folder instead. */
    Encoder identity() {
        Encoder out = new Encoder().putEnum(task).putStrings(operands).putBoolean(catalog != null);
        if (catalog != null) {
            out.putPath(catalog);
        }
        return out.putPaths(classPath).putBoolean(otherUser).putMap(properties);
    }

    byte[] encode() {
        return identity().putPath(directory).putMap(variables).toBytes();
    }

    public static BuildRequest decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        Task task = in.getEnum(Task.values());
        List<String> operands = in.getStrings();
        Path catalog = in.getBoolean() ? in.getPath() : null;

        List<Path> classPath = in.getPaths();
        boolean otherUser = in.getBoolean();
        Map<String, String> properties = in.getMap();
        return new BuildRequest(task, operands, catalog, in.getPath(), classPath, properties, in.getMap(), otherUser);
    }
}
