package dev.salvo.internal.kind.jbang;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.FreshCommand;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.kind.jshell.JShellSource;
import dev.salvo.internal.os.FileNames;
import dev.salvo.internal.os.Locales;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.request.ClassesRequest;
import dev.salvo.internal.protocol.request.FailureRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds one job's script, and says where it runs: on an agent if it can, and otherwise as JBang would start it. */
final class JBangLaunch {
    private final Builds builds;
    private final BuildRequest buildRequest;
    private final JobSpec job;
    private final PoolContext context;

    JBangLaunch(Builds builds, BuildRequest buildRequest, JobSpec job, PoolContext context) {
        this.builds = builds;
        this.buildRequest = buildRequest;
        this.job = job;
        this.context = context;
    }

    Launch make(boolean buildOnly) throws IOException {
        BuildResponse reply = builds.obtain(buildRequest);
        if (reply instanceof BuildResponse.Failed failed) {
            return failing(failed);
        }
        BuiltScript built = builds.built((BuildResponse.Succeeded) reply);
        if (built.form() == BuiltScript.Form.SNIPPETS && built.javaVersion() >= BuiltScript.OLDEST_WARM_JAVA) {
            return buildOnly ? snippets(built).compileOnly() : snippets(built).launch(job, context);
        } else if (buildOnly) {
            return new Launch.Spawn(
                    messaging -> printingFirst(built.warnings(), List.of("true")),
                    false,
                    "it is only built",
                    built.cached());
        }
        return built.form() == BuiltScript.Form.CLASSES ? classes(built) : byJBang(built);
    }

    private JShellSource snippets(BuiltScript built) {
        AgentSpec agent = agent(built);
        String shownAs = FileNames.hasExtension(job.source(), ".jsh")
                ? job.source()
                : built.script().toString();
        return new JShellSource(built.script(), shownAs, built.sources(), arguments(built), built.classPath(), agent);
    }

    private AgentSpec agent(BuiltScript built) {
        return JvmOptions.forClasses(context.agent(job, built.javaHome(), built.jvmOptions(), ""));
    }

    private List<String> arguments(BuiltScript built) {
        List<String> arguments = new ArrayList<>(built.arguments());
        arguments.addAll(job.arguments());
        return arguments;
    }

    private Launch classes(BuiltScript built) {
        if (built.mainClass() == null) {
            return new Launch.Refused("it has no main method, and names none with //MAIN or in a manifest");
        }
        ClassesRequest request = new ClassesRequest(
                built.classPath(),
                built.ownJars(),
                built.mainClass(),
                arguments(built),
                built.warnings(),
                built.cached());
        AgentSpec agent = agent(built);
        String option = JvmOptions.firstUnfitForClasses(agent);
        if (context.settings().fresh()) {
            return ownJvm(agent, request, Launch.ASKED_FOR);
        } else if (built.javaVersion() < BuiltScript.OLDEST_WARM_JAVA) {
            return ownJvm(agent, request, "it asks for Java " + built.javaVersion());
        } else if (option != null) {
            return ownJvm(agent, request, JvmOptions.needsOwnJvm(option));
        } else if (!Locales.passesUnchanged(request.arguments(), agent.environment())) {
            return ownJvm(agent, request, Launch.NOT_ASCII);
        }
        // Classes from a jar have no checkpoints, so only a signal to the whole agent could stop them.
        return new Launch.OnAgent(
                agent,
                ClassesRequest.KIND,
                request.encode(),
                Launch.Use.ALONE,
                (why, prepared) -> prepared.length == 0 || !request.stderr().isEmpty()
                        ? ownJvm(agent, request, why)
                        : withArchive(agent, built.javaVersion(), request, why, prepared));
    }

    /** The JVM starts with the libraries alone, and the image tells it of the script's own jars. */
    private Launch withArchive(AgentSpec spec, int release, ClassesRequest request, String why, byte[] image) {
        Launch.Command options = messaging -> {
            List<String> words = new ArrayList<>(messaging.jvmOptions(request.classPath()));
            words.addAll(List.of("-classpath", ClassesRequest.join(request.libraries())));
            return words;
        };
        FreshCommand.Jvm jvm = new FreshCommand.Jvm(spec, release, request.libraries());
        return new Launch.Spawn(
                new FreshCommand(context, jvm, image, options, messaging -> request.arguments()),
                true,
                why,
                request.cached());
    }

    private Launch ownJvm(AgentSpec jvm, ClassesRequest request, String why) {
        Launch.Command line = messaging -> {
            List<String> command = JvmOptions.javaCommand(jvm);
            command.addAll(messaging.jvmOptions(request.classPath()));
            command.addAll(List.of("-classpath", request.joinedClassPath(), request.mainClass()));
            command.addAll(request.arguments());
            return printingFirst(request.stderr(), command);
        };
        return new Launch.Spawn(line, true, why, request.cached());
    }

    private Launch byJBang(BuiltScript built) throws IOException {
        if (buildRequest.otherUser()) {
            return new Launch.Refused("only JBang's own command can start it, and that cannot be run as another user");
        }
        List<String> operands = new ArrayList<>(List.of(built.javaHome().toString()));
        for (String option : context.settings().jvmOptions()) {
            if (!option.startsWith("-D")) {
                operands.add("--runtime-option=" + option);
            }
        }
        operands.addAll(buildRequest.operands());
        operands.addAll(job.arguments());
        BuildResponse reply = builds.obtain(buildRequest.with(BuildRequest.Task.COMMAND, operands));
        if (reply instanceof BuildResponse.Failed failed) {
            return failing(failed);
        }
        Decoder payload = new Decoder(((BuildResponse.Succeeded) reply).payload());
        List<String> command = List.of(Platform.bashOrSh(), "-c", "exec " + payload.getString());
        String warnings = payload.getString();
        return new Launch.Spawn(
                messaging -> printingFirst(warnings, command), true, "only JBang's own command can start it");
    }

    private List<String> printingFirst(String stderr, List<String> command) throws IOException {
        if (stderr.isEmpty()) {
            return command;
        }
        Path text = context.tempFolder().publish("stderr", stderr.getBytes(UTF_8));
        List<String> wrapped =
                new ArrayList<>(List.of(Platform.bashOrSh(), "-c", "cat \"$0\" >&2; exec \"$@\"", text.toString()));
        wrapped.addAll(command);
        return wrapped;
    }

    private Launch failing(BuildResponse.Failed failed) {
        AgentSpec agent = context.agent(job, context.jdk().home(), List.of(), "");
        if (failed.output().isEmpty()) {
            return new Launch.Refused(failed.reason());
        }
        Launch printing =
                new Launch.Spawn(messaging -> printingFirst(failed.output(), List.of("false")), false, failed.reason());
        if (context.settings().fresh() || JvmOptions.firstUnfitForClasses(agent) != null) {
            return printing;
        }
        return new Launch.OnAgent(
                agent,
                FailureRequest.KIND,
                new FailureRequest(failed.output(), failed.reason()).encode(),
                Launch.Use.SHAREABLE,
                (why, prepared) -> printing);
    }
}
