package dev.salvo.cli.options;

import dev.salvo.Job;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.cli.operands.Words;
import java.nio.file.Path;
import java.util.List;

/** What each job is started with. */
public final class LaunchOptions {
    public static final Flag CODE = Flag.of("code", "SNIPPETS", "run this Java code, as a .jsh file (repeatable)");
    public static final Flag SCRIPT = Flag.of("script", "FILE", "in a #! line: run FILE with all the later arguments");
    public static final Flag CMD = Flag.of("cmd", "CMD", "run each file with CMD; '' executes the file itself");
    public static final Flag SHELL =
            Flag.of("shell", "", "operands are shell commands, run all at once").excluding(CMD);
    static final Flag CWD = Flag.of("cwd", "DIR", "the jobs' working directory");
    static final Flag ENV = Flag.of("env e", "K=V", "set an environment variable (repeatable)");
    static final Flag PROPERTY = Flag.of("define D", "k=v", "set a system property (repeatable)");
    static final Flag JVM_OPTION = Flag.of("jvm-option", "OPTION", "an option for the jobs' JVMs (repeatable)");
    static final Flag CLASS_PATH = Flag.of("class-path", "PATH", "the jobs' class path");
    static final Flag OFFLINE = Flag.of("offline o", "", "resolve dependencies from the local repository only");
    public static final Flag NO_CACHE = Flag.of("no-cache", "", "compile everything again, and cache nothing");

    public static final Flag BUILD_ONLY =
            Flag.of("build-only", "", "compile scripts and fetch dependencies; run nothing");
    public static final Group GROUP = new Group(
            "Launch",
            List.of(
                    CODE,
                    SCRIPT,
                    CMD,
                    SHELL,
                    CWD,
                    ENV,
                    PROPERTY,
                    JVM_OPTION,
                    CLASS_PATH,
                    OFFLINE,
                    NO_CACHE,
                    BUILD_ONLY,
                    DebugOption.DEBUG));

    /** Those that shape a build. */
    public static final Group FOR_BUILDS = new Group("Launch", List.of(ENV, PROPERTY, OFFLINE));

    private LaunchOptions() {}

    /** The jobs of {@code --code}. Like operands, they cannot come from a variable. */
    public static List<Job> snippets(Arguments arguments) {
        return arguments.hasOnCommandLine(CODE)
                ? arguments.all(CODE).stream().map(Job::snippets).toList()
                : List.of();
    }

    /** Refuses the options that would run something, or would take a build for a run. */
    public static boolean buildsOnly(Arguments arguments) {
        arguments.refuseWith(
                BUILD_ONLY,
                "runs nothing",
                CMD,
                DebugOption.DEBUG,
                ControlOptions.TEARDOWN,
                RecordOptions.RERUN_FAILED,
                RecordOptions.RESULTS,
                RecordOptions.RESUME);
        return arguments.has(BUILD_ONLY);
    }

    /** The values of {@code --env}. */
    public static List<String> variables(Arguments arguments) {
        return arguments.all(ENV);
    }

    /** The jobs' working directory, as an absolute path. */
    public static Path directory(Arguments arguments) {
        return arguments.environment().resolve(arguments.get(CWD).orElse(""));
    }

    public static void apply(Arguments arguments, Salvo.Builder builder) {
        arguments.use(CMD, text -> builder.command(Words.split(text)));
        arguments.use(CWD, text -> builder.directory(Path.of(text)));
        arguments.use(CLASS_PATH, builder::classPath);
        arguments.useEach(ENV, text -> {
            int equals = text.indexOf('=');
            if (equals < 0) {
                throw new SalvoException("'" + text + "' is not of the form NAME=value");
            }
            builder.environment(text.substring(0, equals), text.substring(equals + 1));
        });
        arguments.useEach(PROPERTY, text -> {
            if (text.isEmpty() || text.startsWith("=")) {
                throw new SalvoException("'" + text + "' is not of the form name=value");
            }
            builder.jvmOption("-D" + text);
        });
        arguments.useEach(JVM_OPTION, builder::jvmOption);
        builder.offline(arguments.has(OFFLINE)).cache(!arguments.has(NO_CACHE));
    }
}
