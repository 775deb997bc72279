package dev.salvo.internal.testing.maven.observer;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.inputs.FileQuery;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notes what Maven's JVM does to files, as the JDK reports it. It cannot see into a program other than a plain JVM, a
 * server or native code, so a build that uses one is never skipped. The extension calls the public methods by
 * reflection.
 */
public final class BuildObserver implements Consumer<Object[]> {
    /** The part of the flags of {@code open} that says read, write or both. It is the same on every Unix. */
    private static final int ACCESS_MODE = 3;

    /** A flag of {@code RandomAccessFile}'s. */
    private static final int READ_ONLY = 1;

    /** Maven's console unpacks this library for each run. */
    private static final Pattern CONSOLE_LIBRARY = Pattern.compile("(.*/)?(lib)?(jansi|jline)[^/]*");

    private final Path folder;
    private final String salvosFolder;
    private final ChildJvms children;
    private final Path temp = Path.of(System.getProperty("java.io.tmpdir"));

    private final ThreadLocal<Boolean> observing = new ThreadLocal<>();
    private volatile UsedFiles files = new UsedFiles(Instant.now());

    /** Why some files that the build used may be missing. */
    private volatile @Nullable String whyIncomplete;

    /** The same, where the JVM may remember those files, so that it holds for all later builds too. */
    private volatile @Nullable String whyNotReusable;

    private volatile boolean listens;
    private volatile boolean finished;

    /** The folder is the one that this run of Maven has within Salvo's temporary folder. */
    public BuildObserver(Path folder, Instrumentation instrumentation)
            throws IOException, ReflectiveOperationException, UnmodifiableClassException {
        this.folder = folder;
        this.salvosFolder = requireNonNull(folder.getParent()) + "/";
        this.children = new ChildJvms(folder);
        // Loading this code while it handles a call could wait for a thread that is loading a class of Maven's.
        accept(new Object[] {"FileInputStream.open", System.getProperty("java.home") + "/release"});
        JdkHooks.install(this, instrumentation);
        if (children.isChild()) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                finished = true;
                children.leaveNotes(files, whyNotReusable != null ? whyNotReusable : whyIncomplete);
            }));
        }
    }

    @Override
    public void accept(Object[] call) {
        if (finished || observing.get() != null) {
            return;
        }
        observing.set(true);
        try {
            handle((String) call[0], call);
        } catch (InvalidPathException e) {
            whyNotReusable = "the build uses a file whose name Java cannot encode";
        } catch (RuntimeException e) {
            whyNotReusable = "Salvo could not observe the last build: " + e;
        } finally {
            observing.remove();
        }
    }

    private void handle(String method, Object[] call) {
        switch (method) {
            case "ProcessImpl.start" ->
                call[1] =
                        starting(List.of((String[]) call[1]), (String) call[3]).toArray(new String[0]);
            case "Net.connect", "UnixDomainSockets.connect" -> connecting();
            case "Net.serverSocket" -> listens = true;
            case "Runtime.load0", "Runtime.loadLibrary0" -> loading((Class<?>) call[1], (String) call[2]);
            default -> {
                if (method.startsWith("UnixSecureDirectoryStream")) {
                    whyIncomplete = "the build reaches files through a SecureDirectoryStream";
                    return;
                }
                for (int index = 1; index < call.length; index++) {
                    if (call[index] instanceof Path
                            || call[index] instanceof File
                            || (call[index] instanceof String && index == 1)) {
                        use(method, Path.of(call[index].toString()).toAbsolutePath(), call);
                    }
                }
            }
        }
    }

    /** A call that is not known here counts as a look at the file. If it changes the file, the record is void. */
    private void use(String method, Path path, Object[] call) {
        if (isIrrelevant(path)) {
            return;
        }
        switch (method) {
            case "FileInputStream.open" -> files.reading(path);
            case "RandomAccessFile.open" -> opening(path, true, ((Integer) call[2] & READ_ONLY) == 0);
            case "nio.open" ->
                opening(path, ((Integer) call[2] & ACCESS_MODE) != 1, ((Integer) call[2] & ACCESS_MODE) != 0);
            case "File.list", "File.listFiles", "nio.opendir" -> listing(path);
            case "File.exists", "File.isDirectory", "File.isFile", "nio.exists" ->
                files.asking(FileQuery.Kind.EXISTENCE, path);
            case "File.getCanonicalPath", "nio.realpath", "nio.readlink" -> files.asking(FileQuery.Kind.TARGET, path);
            case "FileOutputStream.open",
                    "File.createNewFile",
                    "File.delete",
                    "File.mkdir",
                    "File.renameTo",
                    "File.setLastModified",
                    "File.setReadOnly",
                    "File.setWritable",
                    "File.setReadable",
                    "File.setExecutable",
                    "nio.mkdir",
                    "nio.rmdir",
                    "nio.unlink",
                    "nio.rename",
                    "nio.link",
                    "nio.symlink",
                    "nio.chmod",
                    "nio.fchmodat",
                    "nio.utimes",
                    "nio.lutimes",
                    "nio.utimensat" -> files.writing(path);
            default -> files.asking(FileQuery.Kind.STAMP, path);
        }
    }

    private void opening(Path path, boolean reads, boolean writes) {
        if (path.toFile().isDirectory()) {
            listing(path);
        } else if (reads) {
            files.reading(path);
        }
        if (writes) {
            files.writing(path);
        }
    }

    /** Maven's console looks through the temporary folder for old copies of its library. */
    private void listing(Path path) {
        if (!path.equals(temp) || !isCalledFrom("org.fusesource.jansi.", "org.jline.")) {
            files.asking(FileQuery.Kind.LISTING, path);
        }
    }

    private boolean isIrrelevant(Path path) {
        String name = path.toString();
        return name.startsWith(salvosFolder)
                || name.startsWith("/proc/")
                || name.startsWith("/sys/")
                || (name.startsWith("/dev/") && !name.startsWith("/dev/shm/"))
                || (temp.equals(path.getParent())
                        && CONSOLE_LIBRARY.matcher(name).matches());
    }

    /** Returns the command to start in its place. */
    private List<String> starting(List<String> command, @Nullable String directory) {
        if (String.join(" ", command).contains(folder.toString())) {
            // It is the extension's stand-in for java.
            return command;
        }
        List<String> observed = children.withObserver(command);
        if (observed != null) {
            return observed;
        }
        List<FileQuery> evidence = GitQueries.inputsOf(
                command, Path.of(directory == null ? "" : directory).toAbsolutePath());
        if (evidence == null) {
            whyIncomplete = "the build runs another program: " + GitQueries.programOf(command);
        } else {
            evidence.forEach(files::asking);
        }
        return command;
    }

    /** What Maven downloads ends up in files, and the extension knows when Maven would ask again. */
    private void connecting() {
        if (!isCalledFrom("org.eclipse.aether.")) {
            whyIncomplete = "the build connects to a server";
        }
    }

    private void loading(@Nullable Class<?> caller, String library) {
        boolean ofJdk = caller != null && caller.getModule().getLayer() == ModuleLayer.boot();
        if (!ofJdk && !CONSOLE_LIBRARY.matcher(library).matches()) {
            whyNotReusable = "the build loads the native library " + new File(library).getName();
        }
    }

    private static boolean isCalledFrom(String... packages) {
        return Arrays.stream(new Throwable().getStackTrace())
                .anyMatch(frame -> Arrays.stream(packages).anyMatch(frame.getClassName()::startsWith));
    }

    public void goalsStarted() {
        files.goalsStarted();
    }

    /** Says that no goal is running, so that the files written so far are complete. */
    public void goalsEnded() {
        observing.set(true);
        try {
            if (!finished) {
                collectFromChildren();
                files.goalsEnded();
            }
        } finally {
            observing.remove();
        }
    }

    private void collectFromChildren() {
        String why = children.collect(files);
        if (why != null) {
            whyIncomplete = why;
        }
    }

    /** Ends the observation, and leaves it for the coordinator. */
    public void finish(String repository, String[] outputFolders) throws IOException {
        finished = true;
        collectFromChildren();
        if (files.hasOverflowed()) {
            whyNotReusable = "the build uses too many files to check them all";
        }
        BuildFiles used = files.hasOverflowed()
                ? BuildFiles.NONE
                : files.finish(new BuildFolders(
                        Stream.of("java.home", "maven.home")
                                .map(System::getProperty)
                                .filter(Objects::nonNull)
                                .map(Path::of)
                                .toList(),
                        Path.of(repository).toAbsolutePath(),
                        Arrays.stream(outputFolders).map(Path::of).toList()));
        String why =
                whyNotReusable != null ? whyNotReusable : whyIncomplete != null ? whyIncomplete : files.whyUnusable();
        new Observations(used, why, whyNotReusable, listens).write(folder);
    }

    /** Begins to observe another build. */
    public void restart() {
        files = new UsedFiles(Instant.now());
        whyIncomplete = null;
        listens = false;
        finished = false;
    }
}
