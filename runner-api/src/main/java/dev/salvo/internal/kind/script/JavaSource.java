package dev.salvo.internal.kind.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.ClassPaths;
import dev.salvo.internal.jvm.FreshCommand;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.Locales;
import dev.salvo.internal.os.NamedFile;
import dev.salvo.internal.os.TextFile;
import dev.salvo.internal.protocol.files.SourceText;
import dev.salvo.internal.protocol.request.PreparedSource;
import dev.salvo.internal.protocol.request.SourceRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that {@code java File.java} runs: on an agent if it can be, and otherwise in a fresh JVM. */
final class JavaSource {

    private final Path file;
    private final Jdk jdk;
    private final JobSpec job;
    private final PoolContext context;
    private final String shownAs;
    private final @Nullable String classPath;

    /** Null for a file named {@code .java}; otherwise the options on its shebang line. */
    private final @Nullable List<String> shebang;

    /** The release that the shebang line asks for, or null. */
    private final @Nullable String release;

    private final AgentSpec agent;

    JavaSource(Path file, String text, JobSpec job, PoolContext context) {
        this.file = context.caller().resolve(file);
        this.jdk = context.jdk();
        this.job = job;
        this.context = context;
        this.shownAs = context.pathForJob(file, job);
        this.classPath = ClassPaths.forJob(job, context);
        this.shebang = shownAs.endsWith(".java") ? null : shebangOptions(text);
        List<String> options = new ArrayList<>(shebang == null ? List.of() : shebang);
        int source = options.indexOf("--source");
        if (source >= 0 && source + 1 < options.size()) {
            this.release = options.remove(source + 1);
            options.remove(source);
        } else {
            this.release = null;
        }
        this.agent = context.agent(job, jdk.home(), options, "");
    }

    static void requireCompiler(Jdk jdk) {
        if (!jdk.hasCompiler()) {
            throw new SalvoException(
                    "the Java at " + jdk.home() + " has no compiler. Install a JDK, or set JAVA_HOME to one.");
        }
    }

    static void check(NamedFile file, Jdk jdk) {
        requireCompiler(jdk);
        if (!file.toString().endsWith(".java")) {
            String firstLine = TextFile.read(file).lines().findFirst().orElse("");
            if (firstLine.startsWith("#!")
                    && !firstLine.contains("java")
                    && !firstLine.contains("salvo")
                    && !firstLine.contains("jbang")) {
                throw new SalvoException(
                        file + " is not a Java script (" + firstLine + "). Use --cmd '' to execute it.");
            }
        }
    }

    Launch launch() throws IOException {
        boolean fresh = context.settings().fresh();
        if (fresh && !context.settings().cache()) {
            return byLauncher(Launch.ASKED_FOR);
        }

        String option = JvmOptions.firstUnfitForAgents(agent);
        if (option != null) {
            return byLauncher(fresh ? Launch.ASKED_FOR : JvmOptions.needsOwnJvm(option));
        }
        String ownJvm = fresh
                ? Launch.ASKED_FOR
                : Locales.passesUnchanged(job.arguments(), agent.environment()) ? null : Launch.NOT_ASCII;

        String sourceLevel = release != null || shebang == null ? release : latestRelease();
        SourceRequest request = request(ownJvm);
        return new Launch.OnAgent(
                agent,
                SourceRequest.KIND,
                request.encode(),
                fresh ? Launch.Use.PREPARE : Launch.Use.SHAREABLE,
                (why, prepared) -> prepared.length == 0
                        ? byLauncher(why)
                        : precompiled(why, PreparedSource.decode(prepared), sourceLevel, request.classPathEntries()));
    }

    Launch compileOnly() throws IOException {
        String option = JvmOptions.firstUnfitForAgents(agent);
        return option != null
                ? Launch.cannotCompile(JvmOptions.needsOwnJvm(option))
                : Launch.compileOnly(agent, SourceRequest.KIND, request(null).encode());
    }

    private SourceRequest request(@Nullable String ownJvm) throws IOException {
        return new SourceRequest(
                file,
                shownAs,
                job.arguments(),
                classPath == null
                        ? null
                        : ClassPaths.expanded(classPath, agent.environment().folder()),
                ClassPaths.entries(classPath, agent.environment().folder()),
                latestRelease().equals(release) ? null : release,
                ownJvm);
    }

    /** A fresh JVM that runs what an agent has compiled. */
    private Launch precompiled(String why, PreparedSource prepared, @Nullable String sourceLevel, List<Path> entries) {
        Launch.Command options = messaging -> {
            List<String> words = classPathOptions(messaging);
            if (sourceLevel != null) {
                // This is what the option --source turns into. With it, the class path is empty rather than ".".
                if (classPath == null) {
                    words.addAll(List.of("--class-path", "/dev/null"));
                }
                words.add("-Djdk.internal.javac.source=" + sourceLevel);
            }
            return words;
        };
        FreshCommand.Jvm jvm = new FreshCommand.Jvm(agent, jdk.feature(), entries);
        Launch.Command command = new FreshCommand(context, jvm, prepared.image(), options, messaging -> operands());
        return new Launch.Spawn(command, true, why, prepared.cached());
    }

    /** The real {@code java File.java}. */
    private Launch byLauncher(String why) {
        List<String> options = new ArrayList<>(shebang == null ? List.of() : shebang);
        options.addAll(context.settings().jvmOptions());
        List<String> all = JvmOptions.all(context.agent(job, jdk.home(), options, ""));
        boolean hasSource = all.stream().anyMatch(option -> option.startsWith("--source"));
        if (!hasSource && (shebang != null || all.contains("--enable-preview"))) {
            options.addAll(List.of("--source", latestRelease()));
        }
        return new Launch.Spawn(messaging -> command(messaging, options), true, why);
    }

    private List<String> command(Launch.Messaging messaging, List<String> options) throws IOException {
        List<String> command = new ArrayList<>(List.of(jdk.java().toString()));
        command.addAll(options);
        command.addAll(classPathOptions(messaging));
        command.addAll(operands());
        return command;
    }

    private List<String> classPathOptions(Launch.Messaging messaging) throws IOException {
        List<String> options = new ArrayList<>();
        if (classPath != null) {
            options.addAll(messaging.jvmOptions(
                    ClassPaths.entries(classPath, agent.environment().folder())));
            options.addAll(List.of("--class-path", classPath));
        }
        return options;
    }

    private List<String> operands() throws IOException {
        List<String> operands = new ArrayList<>(List.of(readableByJava()));
        operands.addAll(job.arguments());
        return operands;
    }

    /** The file itself, or an ASCII copy where its encoding or its path would defeat {@code java}. */
    private String readableByJava() throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        String text = SourceText.decode(bytes);
        boolean readsText = Locales.isAscii(text) || jdk.feature() >= 18;
        if (Arrays.equals(bytes, text.getBytes(UTF_8))
                && ((readsText && Locales.isAscii(file.toString())) || Locales.isUtf8(agent.environment()))) {
            return shownAs;
        }
        StringBuilder escaped = new StringBuilder();
        text.chars()
                .forEach(c -> escaped.append(
                        c < 128 ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c)));
        String name = file.getFileName().toString();
        return context.tempFolder()
                .publish(
                        Locales.isUtf8(agent.environment()) ? name : name.replaceAll("\\P{ASCII}", "_"),
                        escaped.toString().getBytes(UTF_8))
                .toString();
    }

    private String latestRelease() {
        return Integer.toString(jdk.feature());
    }

    private static List<String> shebangOptions(String text) {
        List<String> words = List.of(text.lines().findFirst().orElse("").strip().split("\\s+"));
        for (int i = 0; text.startsWith("#!") && i < words.size(); i++) {
            if (words.get(i).equals("java") || words.get(i).endsWith("/java")) {
                return words.subList(i + 1, words.size());
            }
        }
        return List.of();
    }
}
