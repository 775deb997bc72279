package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The pool's private temporary folder: its socket, spilled output and copies of scripts. It is made on first use. */
public final class TempFolder {
    /** A socket's whole path must fit in about 100 bytes. */
    private static final int MAX_PARENT_LENGTH = 64;

    private final @Nullable Identity jobUser;
    private final @Nullable String chosenParent;
    private final AtomicLong names = new AtomicLong();
    private @Nullable Path folder;

    /** If jobs run as another user, they may traverse the folder, but not list it or write to it. */
    public TempFolder(@Nullable Identity jobUser, Environment environment) {
        this.jobUser = jobUser;
        this.chosenParent = jobUser == null ? environment.variable("TMPDIR") : null;
    }

    /** Whether something else has deleted it, as a caller may do with the {@code TMPDIR} that it has set. */
    public synchronized boolean isLost() {
        return folder != null && !Files.isDirectory(folder);
    }

    public synchronized Path folder() throws IOException {
        if (folder == null) {
            folder = create();
        }
        return folder;
    }

    /** A new empty file that only this user can read. */
    public Path newFile(String kind) throws IOException {
        return Files.createFile(newName(kind), mode("rw-------"));
    }

    /** A new empty folder that belongs to whoever runs the jobs. */
    public Path newFolderForJobs(String kind) throws IOException {
        return shareWithJobs(Files.createDirectory(newName(kind), mode("rwx------")));
    }

    /** A new named pipe that belongs to whoever runs the jobs. */
    public Path newPipe(String kind) throws IOException {
        Path pipe = newName(kind);
        makePipes(pipe);
        return pipe;
    }

    /** Makes such pipes at the given paths. */
    public void makePipes(Path... pipes) throws IOException {
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", "command -p mkfifo -m 600 \"$@\"", "sh"));
        Arrays.stream(pipes).map(Path::toString).forEach(command::add);
        Process mkfifo = new ProcessBuilder(command).redirectErrorStream(true).start();
        mkfifo.getOutputStream().close();
        try (InputStream output = mkfifo.getInputStream()) {
            String said = new String(output.readAllBytes(), UTF_8).strip();
            for (Path pipe : pipes) {
                if (!Files.exists(pipe)) {
                    throw new IOException("cannot make a named pipe: " + said);
                }
                shareWithJobs(pipe);
            }
        }
    }

    /** Hands a file over to whoever runs the jobs. */
    public Path shareWithJobs(Path path) throws IOException {
        if (jobUser != null) {
            jobUser.own(path);
        }
        return path;
    }

    /**
     * Writes a file that jobs can read and cannot change.
     *
     * @param name its name, in a new folder of its own
     */
    public Path publish(String name, byte[] content) throws IOException {
        Path file = Files.createDirectory(newName("copy")).resolve(name);
        Files.write(file, content);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        Files.setPosixFilePermissions(file.getParent(), PosixFilePermissions.fromString("rwxr-xr-x"));
        return file;
    }

    public synchronized void close() {
        if (folder != null) {
            deleteIfPossible(folder);
        }
    }

    public static void deleteIfPossible(Path root) {
        try {
            deleteTree(root);
        } catch (IOException e) {
            // The system's clean-up of temporary files will remove it.
        }
    }

    /** Deletes a file, or a folder and all in it, without following links. */
    public static void deleteTree(Path root) throws IOException {
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(root)) {
                for (Path child : children) {
                    deleteTree(child);
                }
            }
        }
        Files.deleteIfExists(root);
    }

    /** If jobs run as another user, anyone can traverse the folder, so names must not be guessable. */
    private Path newName(String kind) throws IOException {
        return folder().resolve(kind + "-"
                + (jobUser == null ? Long.toString(names.incrementAndGet()) : Platform.randomHex(12)));
    }

    private Path create() throws IOException {
        IOException failure = new IOException("no temporary folder has a path short enough for a socket");

        for (String parent :
                Arrays.asList(chosenParent, System.getProperty("java.io.tmpdir"), "/tmp", "/var/tmp", "/dev/shm")) {
            if (parent != null
                    && parent.length() <= MAX_PARENT_LENGTH
                    && parent.startsWith("/")
                    && parent.getBytes(UTF_8).length == parent.length()) {
                try {
                    Path made =
                            Files.createDirectory(Path.of(parent, "salvo-" + Platform.randomHex(8)), mode("rwx------"));
                    return jobUser == null
                            ? made
                            : Files.setPosixFilePermissions(made, PosixFilePermissions.fromString("rwx--x--x"));
                } catch (IOException e) {
                    failure = e;
                }
            }
        }
        throw failure;
    }

    private static FileAttribute<Set<PosixFilePermission>> mode(String permissions) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions));
    }
}
