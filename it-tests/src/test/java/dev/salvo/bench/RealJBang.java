package dev.salvo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The real JBang, as a command that neither uses the network nor touches the user's own JBang folder. */
public final class RealJBang {
    private static final String LAUNCHER = """
            #!/bin/sh
            home=$(cd "${0%/*}" && pwd)
            command=$(JBANG_DIR=$home/state JBANG_NO_VERSION_CHECK=true JBANG_STDIN_NOTTY=true \\
              "$JAVA_HOME/bin/java" -cp "$home/lib/*" dev.jbang.Main \\
              run --quiet --offline --jdk-providers=javahome,linux "$@")
            status=$?
            [ $status = 255 ] && eval "exec $command"
            exit $status
            """;

    private RealJBang() {}

    /**
     * Writes the command into a folder of its own, where it also keeps its cache. It finds dependencies only in the local
     * Maven repository, so Salvo has to run a script first.
     */
    public static Path install(Path project, Path folder) throws IOException {
        Files.createSymbolicLink(
                Files.createDirectories(folder).resolve("lib"),
                project.resolve("runner-api/target/classes/META-INF/salvo/jbang"));
        Path launcher = Files.writeString(folder.resolve("jbang"), LAUNCHER);
        return Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    /** JBang, two at a time and with its cache warm, on the scripts that a shell command lists. */
    static Side warm(Bench bench, String scripts) throws IOException, InterruptedException {
        Path folder = bench.folder().resolve("jbang");
        if (!Files.exists(folder)) {
            install(Bench.PROJECT, folder);
        }
        // One at a time, because JBang's processes do not lock its cache.
        bench.run(scripts + " | xargs -n1 jbang/jbang");
        return bench.side(Bench.twoAtATime(scripts, "jbang/jbang"));
    }
}
