package dev.salvo.internal.kind.jshell;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.AgentJar;
import dev.salvo.internal.jvm.ClassPaths;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.request.JShellRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A JShell file. The {@code jshell} tool hides errors from its exit code, so even a new JVM for it is an agent,
 * where one can be.
 *
 * @param before files to be read first
 */
public record JShellSource(
        Path file, String shownAs, List<Path> before, List<String> arguments, List<Path> classPath, AgentSpec agent) {
    /** A file with no directives. */
    public static JShellSource plain(Path file, String shownAs, JobSpec job, PoolContext context) throws IOException {
        String classPath = ClassPaths.forJob(job, context);
        return new JShellSource(
                context.caller().resolve(file),
                shownAs,
                List.of(),
                job.arguments(),
                classPath == null
                        ? List.of()
                        : ClassPaths.entries(classPath, context.environment(job).folder()),
                JvmOptions.forClasses(context.agent(job, context.jdk().home(), List.of(), "")));
    }

    public Launch launch(JobSpec job, PoolContext context) {
        String option = JvmOptions.firstUnfitForClasses(agent);
        if (context.settings().fresh()) {
            return ownJvm(Launch.ASKED_FOR, job, context);
        }
        if (option != null) {
            return ownJvm(JvmOptions.needsOwnJvm(option), job, context);
        }
        return new Launch.OnAgent(
                agent,
                JShellRequest.KIND,
                request(false),
                Launch.Use.SHAREABLE,
                (why, prepared) -> ownJvm(why, job, context));
    }

    /** Records the file, and replays none of it. */
    public Launch compileOnly() {
        String option = JvmOptions.firstUnfitForClasses(agent);
        return option != null
                ? Launch.cannotCompile(JvmOptions.needsOwnJvm(option))
                : Launch.compileOnly(agent, JShellRequest.KIND, request(false));
    }

    private Launch ownJvm(String why, JobSpec job, PoolContext context) {
        if (context.isOnTerminal(job)) {
            // An agent's own streams are never the terminal.
            return new Launch.Spawn(messaging -> standalone(context), true, why);
        }
        return new Launch.OnAgent(
                agent,
                JShellRequest.KIND,
                request(true),
                Launch.Use.ONCE,
                (whyNoAgent, prepared) -> new Launch.Spawn(messaging -> standalone(context), true, whyNoAgent),
                why);
    }

    private List<String> standalone(PoolContext context) throws IOException {
        TempFolder temporary = context.tempFolder();
        List<String> command = JvmOptions.javaCommand(agent);
        command.addAll(List.of(
                "-jar",
                AgentJar.startingAt(JShellRequest.STANDALONE, context).toString(),
                temporary.publish("request", request(true)).toString(),
                temporary.shareWithJobs(temporary.newFile("recording")).toString()));
        command.addAll(List.copyOf(command));
        return command;
    }

    private byte[] request(boolean ownJvm) {
        return new JShellRequest(
                        file,
                        shownAs,
                        before,
                        arguments,
                        classPath,
                        JvmOptions.all(agent).contains("--enable-preview"),
                        ownJvm)
                .encode();
    }
}
