package dev.salvo.internal.jvm;

import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.ChildProcess;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.JvmVariables;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Makes one {@link LibraryArchive} at a time, in a JVM that runs no code of the script's or of its libraries. So a dump
 * that fails or crashes cannot touch a job. It is thread-safe.
 */
final class ArchiveMaker implements Closeable {
    private static final long MAX_SECONDS = 30;

    private final PoolContext context;
    private final Semaphore idle = new Semaphore(1);

    ArchiveMaker(PoolContext context) {
        this.context = context;
    }

    /** Starts on the archive if it is due, and returns at once. */
    void makeIfDue(LibraryArchive archive) {
        if (!idle.tryAcquire()) {
            return;
        }
        context.threads().execute(() -> {
            try {
                if (archive.claim()) {
                    make(archive);
                }
            } catch (IOException unwritable) {
                // The jobs do without.
            } finally {
                idle.release();
            }
        });
    }

    /** Waits for the archive that is being made, since a lone script's command would otherwise never get one. */
    @Override
    public void close() {
        idle.acquireUninterruptibly();
        idle.release();
    }

    private void make(LibraryArchive archive) throws IOException {
        Path dumped = archive.unfinished().resolve("archive.jsa");
        // Not with -XX:+AOTClassLinking, which would load classes that a script may want to define or instrument.
        List<String> dump = List.of("-Xshare:dump", "-XX:SharedClassListFile=" + archive.claimedList());
        boolean possible = true;

        for (Path jar : archive.inputs.jars()) {
            try (JarFile file = new JarFile(jar.toFile(), false)) {
                Attributes manifest = Objects.requireNonNullElse(file.getManifest(), new Manifest())
                        .getMainAttributes();
                possible &= !namesOtherFiles(jar, manifest);
            } catch (IOException | IllegalArgumentException malformed) {
                possible = false;
            }
        }

        try {
            boolean made = possible
                    && run(archive, dumped, dump)
                    && run(archive, dumped, List.of("-Xshare:on", "-XX:+VerifySharedSpaces", "-version"));
            archive.finish(made ? dumped : null);
        } catch (IOException e) {
            archive.release();
            throw e;
        }
    }

    private boolean run(LibraryArchive archive, Path file, List<String> task) throws IOException {
        LibraryArchive.Inputs inputs = archive.inputs;
        StringJoiner classPath = new StringJoiner(File.pathSeparator);
        inputs.jars().forEach(jar -> classPath.add(jar.toString()));
        List<String> command = new ArrayList<>(List.of(
                inputs.javaHome().resolve("bin/java").toString(),
                "-XX:-UsePerfData",
                "-XX:SharedArchiveFile=" + file,
                "-Xbootclasspath/a:" + inputs.bootJar(),
                "-classpath",
                classPath.toString()));
        command.addAll(inputs.options());
        command.addAll(task);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        ChildProcess child = context.supervisor()
                .start(
                        builder,
                        Environment.of(
                                        archive.unfinished(),
                                        Environment.ofThisProcess().variables())
                                .without(JvmVariables.NAMES));
        try {
            child.process().waitFor(MAX_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
        child.killAlone();
        int status = child.await();
        child.release();
        return status == 0;
    }

    /** Whether a manifest adds to the class path. Such a file could change without a change to the archive's name. */
    private static boolean namesOtherFiles(Path jar, Attributes manifest) {
        String others = Objects.requireNonNullElse(manifest.getValue(Attributes.Name.CLASS_PATH), "");
        for (StringTokenizer each = new StringTokenizer(others); each.hasMoreTokens(); ) {
            URI other = jar.toUri().resolve(each.nextToken());
            if (!"file".equals(other.getScheme()) || Files.exists(Path.of(other))) {
                return true;
            }
        }
        return false;
    }
}
