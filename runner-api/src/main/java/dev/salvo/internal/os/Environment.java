package dev.salvo.internal.os;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A working directory and a whole set of variables: a command's, or those that a job is to get. A daemon serves many
 * callers, so code takes these from here and never from its own process. It is immutable.
 */
public final class Environment {
    /** The variables of this process itself, which a new process inherits unless they are changed. */
    private static final Map<String, String> INHERITED = new HashMap<>(System.getenv());

    private static final Environment OWN =
            new Environment(Path.of("").toAbsolutePath(), null, OriginalVariables.of(INHERITED));

    private final Path folder;

    /** The device and inode, since a process stays in a folder that another has replaced. Null if they are not known. */
    private final @Nullable Object folderKey;

    private final Map<String, String> variables;

    private Environment(Path folder, @Nullable Object folderKey, Map<String, String> variables) {
        this.folder = folder;
        this.folderKey = folderKey;
        this.variables = variables;
    }

    /** The folder and the variables with which this process was started. */
    public static Environment ofThisProcess() {
        return OWN;
    }

    /** The folder must be absolute. */
    public static Environment of(Path folder, Map<String, String> variables) {
        return new Environment(folder, keyOf(folder), new HashMap<>(variables));
    }

    public Path folder() {
        return folder;
    }

    public Map<String, String> variables() {
        return Collections.unmodifiableMap(variables);
    }

    /** A variable's value, or null if it is unset or empty. */
    public @Nullable String variable(String name) {
        String value = variables.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    /** A variable's value, or the other text if it is unset or empty. */
    public String variable(String name, String otherwise) {
        return Objects.requireNonNullElse(variable(name), otherwise);
    }

    /** The absolute path of a file that is named from the working directory. */
    public Path resolve(Path file) {
        return file.isAbsolute() ? file : folder.resolve(file);
    }

    public Path resolve(String file) {
        return folder.resolve(file);
    }

    /** A file that keeps, for messages, the name by which the user gave it. */
    public NamedFile file(Path given) {
        return new NamedFile(this, given);
    }

    /** Whether a word is the name of a file, a folder or anything else. Any text is allowed. */
    public boolean exists(String word) {
        return !word.isEmpty() && toFile(word).exists();
    }

    /** Whether a word is the name of an ordinary file. Any text is allowed. */
    public boolean isFile(String word) {
        return toFile(word).isFile();
    }

    private File toFile(String word) {
        return word.startsWith("/") ? new File(word) : new File(folder.toFile(), word);
    }

    /** The executable of that name in one of the folders of {@code PATH}, or null. */
    public @Nullable String findOnPath(String name) {
        String path = variables.get("PATH");
        return path == null ? null : Platform.findOnPath(name, path, folder);
    }

    /** Where Salvo keeps its cache, unless a pool is given another folder. */
    public Path cacheDirectory() {
        String chosen = variable("SALVO_CACHE_DIR");
        if (chosen != null) {
            return resolve(chosen);
        }
        String home = variable("HOME", System.getProperty("user.home"));
        return resolve(variable("XDG_CACHE_HOME", home + (Platform.MAC ? "/Library/Caches" : "/.cache")))
                .resolve("salvo");
    }

    /** The same after a shell's {@code cd}, which also sets {@code PWD}. With null, it stays where it is. */
    public Environment in(@Nullable Path other) {
        if (other == null) {
            return this;
        }
        Path absolute = resolve(other);
        return new Environment(absolute, keyOf(absolute), with(Map.of("PWD", absolute.toString())).variables);
    }

    public Environment with(Map<String, String> added) {
        if (added.isEmpty()) {
            return this;
        }
        Map<String, String> all = new HashMap<>(variables);
        all.putAll(added);
        return new Environment(folder, folderKey, all);
    }

    public Environment without(Collection<String> names) {
        Map<String, String> rest = new HashMap<>(variables);
        rest.keySet().removeAll(names);
        return new Environment(folder, folderKey, rest);
    }

    /** Has the builder start its process in this folder, with exactly these variables. */
    public ProcessBuilder applyTo(ProcessBuilder builder) {
        // The others are left alone, which keeps any bytes in them that are not text.
        VariableChanges changes = VariableChanges.between(INHERITED, variables);
        changes.removed().forEach(builder.environment()::remove);
        changes.set().forEach(builder.environment()::put);
        return isInFolderOf(OWN) ? builder : builder.directory(folder.toFile());
    }

    public boolean isInFolderOf(Environment other) {
        return folder.equals(other.folder) && Objects.equals(folderKey, other.folderKey);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Environment that && isInFolderOf(that) && variables.equals(that.variables));
    }

    @Override
    public int hashCode() {
        return folder.hashCode();
    }

    /** The values may be secrets, so they are left out. */
    @Override
    public String toString() {
        return folder + " with " + variables.size() + " variables";
    }

    private static @Nullable Object keyOf(Path folder) {
        try {
            return Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
        } catch (IOException gone) {
            return null;
        }
    }
}
