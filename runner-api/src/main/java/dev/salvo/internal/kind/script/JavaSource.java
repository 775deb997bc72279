package dev.salvo.internal.kind.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.ClassPaths;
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
        return new Launch.OnAgent(
                agent,
                SourceRequest.KIND,
                request(ownJvm),
                fresh ? Launch.Use.PREPARE : Launch.Use.SHAREABLE,
                (why, prepared) -> prepared.length == 0
                        ? byLauncher(why)
                        : precompiled(why, PreparedSource.decode(prepared), sourceLevel));
    }

    Launch compileOnly() throws IOException {
        String option = JvmOptions.firstUnfitForAgents(agent);
        return option != null
                ? Launch.cannotCompile(JvmOptions.needsOwnJvm(option))
                : Launch.compileOnly(agent, SourceRequest.KIND, request(null));
    }

    private byte[] request(@Nullable String ownJvm) throws IOException {
        return new SourceRequest(
                        file,
                        shownAs,
                        job.arguments(),
                        classPath == null
                                ? null
                                : ClassPaths.expanded(
                                        classPath, agent.environment().folder()),
                        ClassPaths.entries(classPath, agent.environment().folder()),
                        latestRelease().equals(release) ? null : release,
                        ownJvm)
                .encode();
    }

    /** A fresh JVM that runs what an agent has compiled. */
    private Launch precompiled(String why, PreparedSource prepared, @Nullable String sourceLevel) {
        Launch.Command command = messaging -> {
            FreshJvms jvms = context.service(FreshJvms.class, FreshJvms::new);
            List<String> options = new ArrayList<>(jvms.options(agent));
            if (sourceLevel != null) {
                // This is what the option --source turns into. With it, the class path is empty rather than ".".
                if (classPath == null) {
                    options.addAll(List.of("--class-path", "/dev/null"));
                }
                options.add("-Djdk.internal.javac.source=" + sourceLevel);
            }
            return command(
                    messaging,
                    options,
                    List.of(PreparedSource.MAIN, jvms.store(prepared.image()).toString()));
        };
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
        return new Launch.Spawn(messaging -> command(messaging, options, List.of()), true, why);
    }

    private List<String> command(Launch.Messaging messaging, List<String> options, List<String> main)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(jdk.java().toString()));
        command.addAll(options);
        if (classPath != null) {
            command.addAll(messaging.jvmOptions(
                    ClassPaths.entries(classPath, agent.environment().folder())));
            command.addAll(List.of("--class-path", classPath));
        }
        command.addAll(main);
        command.add(readableByJava());
        command.addAll(job.arguments());
        return command;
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
