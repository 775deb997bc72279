package dev.salvo.internal.jshell;

import dev.salvo.internal.agent.jshell.JShellRequest;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.plan.AgentSpec;
import dev.salvo.internal.plan.ClassPaths;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.JvmOptions;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Workplace;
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
    public static JShellSource plain(Path file, JobSpec job, Workplace workplace) throws IOException {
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
        String option = JvmOptions.firstUnfitForClasses(agent);
        if (workplace.settings().fresh()) {
            return ownJvm(Launch.ASKED_FOR);
        }
        if (option != null) {
            return ownJvm(JvmOptions.needsOwnJvm(option));
        }
        return new Launch.OnAgent(
                agent, JShellRequest.KIND, request(false), Launch.Use.SHAREABLE, (why, prepared) -> ownJvm(why));
    }

    private Launch ownJvm(String why) {
        return Launch.OnAgent.once(agent, JShellRequest.KIND, request(true), why);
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
