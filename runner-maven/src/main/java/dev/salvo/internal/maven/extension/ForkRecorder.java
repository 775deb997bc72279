package dev.salvo.internal.maven.extension;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.salvo.internal.maven.protocol.ExecutionReport;
import dev.salvo.internal.maven.protocol.ForkProtocol;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashMap;
import java.util.Map;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/**
 * Learns how Surefire would start its fork, by letting it do so with a stand-in for {@code java}. The class path, the
 * module path, the provider, the list of classes and all properties are then Surefire's own work.
 */
final class ForkRecorder {
    /** Surefire also runs {@code java} to find the names of modules. A fork's arguments name its dump file. */
    private static final String STAND_IN = String.join(
            "\n",
            "#!/bin/sh",
            "home=${0%/bin/java}",
            "case $* in *-jvmRun*) ;; *) exec \"$home/real\" \"$@\" ;; esac",
            "out=$home/forks/$$",
            "command -p mkdir -p \"$out\" && printf '%s\\0' \"$@\" >\"$out/arguments\" && pwd >\"$out/directory\" &&",
            // The first has the variables that the shell has dropped, such as app.mode.
            "  { case $SALVO_OPTS in *-Dsalvo.portable=true*) false ;; *) command -p cat /proc/$$/environ ;; esac 2>/dev/null ||",
            "    /usr/bin/env -0; } >\"$out/environment\" &&",
            "  shift $(($# - 4)) && command -p cp -R \"$1\" \"$out/files\"",
            "");

    private final Path folder;
    private final Map<Path, Path> standIns = new HashMap<>();
    private int recordings;

    ForkRecorder(Path folder) {
        this.folder = folder;
    }

    /**
     * Adds the recording to the report of the execution, or else a reason to hand it over. If Surefire finds nothing
     * to run, this adds neither, and throws if that fails the build.
     */
    synchronized void record(ConfiguredGoal surefire, ExecutionReport report)
            throws ReflectiveOperationException, IOException, MojoExecutionException {
        surefire.call("setupStuff");
        Object jdk = surefire.call("getEffectiveJvm");
        Path java = ((File) jdk.getClass().getMethod("getJvmExecutable").invoke(jdk)).toPath();
        File home = (File) jdk.getClass().getMethod("getJdkHome").invoke(jdk);
        if (home == null || !new File(home, "release").isFile()) {
            report.whyHandedOver = "Salvo cannot tell the version of " + java;
            return;
        }
        Path standIn = standIn(java, home.toPath());
        surefire.set("jvm", standIn.resolve("bin/java").toString());
        surefire.set("forkCount", "1");
        surefire.set("reuseForks", true);
        // Surefire deletes this folder, and another build may be using the usual one.
        surefire.set("tempDir", "surefire-" + Integer.toHexString(folder.hashCode()));
        Exception failure = execute(surefire);
        File[] forks = requireNonNull(standIn.resolve("forks").toFile().listFiles());
        for (File fork : forks) {
            Path kept = Files.move(fork.toPath(), folder.resolve("fork-" + recordings++));
            report.recording = kept.toString();
            report.java = java.toString();
        }
        String reports = surefire.text("reportsDirectory");
        if (forks.length > 0 && !reports.contains("${")) {
            // Surefire has looked for this folder. If the tests made it, that would count as a change after the build.
            Files.createDirectories(Paths.get(reports));
        }
        if (forks.length > 1) {
            report.whyHandedOver = "it has several providers";
        } else if (forks.length == 0 && failure != null) {
            throw new MojoExecutionException(failure.getMessage(), failure);
        }
    }

    /** Surefire fails whenever it has started the stand-in, which says no goodbye. */
    private static @Nullable Exception execute(ConfiguredGoal surefire) throws ReflectiveOperationException {
        Class<?> numbers = Class.forName(
                "org.apache.maven.plugin.surefire.booterclient.ForkNumberBucket",
                true,
                surefire.mojo.getClass().getClassLoader());
        numbers.getMethod("returnNumber", int.class).invoke(null, Integer.valueOf(ForkProtocol.RECORDED_FORK_NUMBER));
        try {
            surefire.mojo.execute();
            return null;
        } catch (MojoExecutionException | MojoFailureException | RuntimeException e) {
            return e;
        } finally {
            numbers.getMethod("drawNumber").invoke(null);
        }
    }

    /** One for each JDK, so that Surefire still notices an execution that repeats an earlier one, and skips it. */
    private Path standIn(Path java, Path home) throws IOException {
        Path standIn = standIns.get(java);
        if (standIn == null) {
            standIn = folder.resolve("jdk-" + standIns.size());
            Files.createDirectories(standIn.resolve("bin"));
            Files.createDirectories(standIn.resolve("forks"));
            Files.createSymbolicLink(standIn.resolve("real"), java);
            Files.copy(home.resolve("release"), standIn.resolve("release"));
            Path script = Files.write(standIn.resolve("bin/java"), STAND_IN.getBytes(UTF_8));
            if (!script.toFile().setExecutable(true) || !Files.isExecutable(script)) {
                throw new IOException("programs cannot run from " + folder);
            }
            standIns.put(java, standIn);
        }
        return standIn;
    }
}
