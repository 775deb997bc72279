package dev.salvo.internal.testing.surefire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.maven.protocol.ForkProtocol;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.pool.fork.ChannelProcess;
import dev.salvo.internal.pool.fork.ForkPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is fixed when a fork's JVM starts. The rest, such as its classes and properties, is in two files that Surefire's booter
 * reads later. Forks with equal commands can therefore stand in for each other until then.
 *
 * @param words {@code java}, its options, and last the main class or a stand-in for the launch file
 * @param arguments the text of the file of arguments, if there is one
 * @param jupiterPatch a digest
 */
record ForkCommand(
        List<String> words,
        List<Path> classPath,
        String arguments,
        String jupiterPatch,
        Environment environment,
        int number) {
    static final String BOOTER_FILE = "booter";
    static final String SYSTEM_FILE = "system";

    /** The directory and the variables are a job's own, and win over the project's. The options are the user's. */
    static ForkCommand of(
            ForkSpec fork,
            List<String> jvmOptions,
            int number,
            Environment ofMaven,
            @Nullable Path directory,
            Map<String, String> variables) {
        List<String> words = new ArrayList<>(fork.command());
        words.addAll(words.size() - (words.contains(ForkSpec.JAR) ? 2 : 1), jvmOptions);
        words.replaceAll(word -> withNumber(word, number));
        List<String> removed = new ArrayList<>();
        Map<String, String> added = new HashMap<>();
        for (String change : fork.variables()) {
            String[] pair = withNumber(change, number).split("=", 2);
            if (pair.length == 2) {
                added.put(pair[0], pair[1]);
            } else {
                removed.add(change);
            }
        }
        Path folder = directory != null ? directory : Path.of(withNumber(fork.directory(), number));
        return new ForkCommand(
                words,
                fork.classPath(),
                words.contains(ForkSpec.ARGUMENT_FILE) ? new String(fork.launchFile(), UTF_8) : "",
                Digest.of(fork.jupiterPatch()),
                ofMaven.in(folder).without(removed).with(added).with(variables),
                number);
    }

    static String withNumber(String text, int number) {
        return text.replace(ForkProtocol.RECORDED_FORK_NUMBER, Integer.toString(number));
    }

    /** Starts the JVM. Its files go into the folder, which is deleted when it has ended. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
    ChannelProcess start(ForkSpec fork, Path files, PoolContext context) throws IOException {
        TempFolder temp = context.tempFolder();
        List<String> line = new ArrayList<>(words);
        String main = line.remove(line.size() - 1);
        if (fork.jupiterPatch().length > 0) {
            temp.shareWithJobs(Files.write(files.resolve(ForkProtocol.ENGINE_PATCH), fork.jupiterPatch()));
        }
        // It comes first, so that other agents transform the patched class.
        line.add(1, "-javaagent:" + HostJars.of(context).forForks() + "=" + files);
        if (main.equals(ForkSpec.JAR) || main.equals(ForkSpec.ARGUMENT_FILE)) {
            Path launchFile = temp.shareWithJobs(Files.write(files.resolve(main.replace("@", "")), fork.launchFile()));
            main = (main.startsWith("@") ? "@" : "") + launchFile;
        }
        line.addAll(List.of(main, files.toString(), "salvo-jvmRun" + number, BOOTER_FILE, SYSTEM_FILE));

        if (Files.notExists(environment.folder())) {
            temp.shareWithJobs(Files.createDirectories(environment.folder()));
        }
        ChannelProcess process = ForkPool.of(context).start(new ProcessBuilder(line), files, environment);
        process.child().process().onExit().thenRun(() -> TempFolder.deleteIfPossible(files));
        return process;
    }
}
