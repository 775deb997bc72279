package dev.salvo.internal.plan;

import dev.salvo.internal.agent.jshell.JShellRequest;
import dev.salvo.internal.os.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A JShell file. The {@code jshell} tool hides errors from its exit code, so even a new JVM for it is an agent.
 *
 * @param before files to be read first
 */
public record JShellSource(
        Path file, String shownAs, List<Path> before, List<String> arguments, List<Path> classPath, AgentSpec agent) {

    /** A file with no directives. */
    static JShellSource plain(Path file, JobSpec job, Workplace workplace) throws IOException {
        String classPath = ClassPaths.forJob(job, workplace);
        return new JShellSource(
                file.toAbsolutePath(),
                file.toString(),
                List.of(),
                job.arguments(),
                classPath == null ? List.of() : ClassPaths.entries(classPath, workplace.directory(job)),
                workplace.agent(job, Platform.JAVA_HOME, List.of(), ""));
    }

    public Launch launch(Workplace workplace) {
        if (workplace.settings().fresh() || JvmOptions.firstUnfitForClasses(agent) != null) {
            return ownJvm();
        }
        return new Launch.OnAgent(agent, JShellRequest.KIND, request(false), Launch.Use.SHAREABLE, why -> ownJvm());
    }

    private Launch ownJvm() {
        return new Launch.OnAgent(agent, JShellRequest.KIND, request(true), Launch.Use.ONCE, Launch.Refused::new);
    }

    private byte[] request(boolean ownJvm) {
        return new JShellRequest(
                        file,
                        shownAs,
                        before,
                        arguments,
                        classPath,
                        agent.jvmOptions().contains("--enable-preview"),
                        ownJvm)
                .encode();
    }
}
