package dev.salvo.internal.testing.surefire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.jvm.JvmOptions;
import dev.salvo.internal.pool.fork.ChannelProcess;
import dev.salvo.internal.testing.TestSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Starts a fork as Surefire described it, with Salvo's provider and channel in front of Surefire's own. */
final class ForkStarter {
    private final PoolContext context;

    ForkStarter(PoolContext context) {
        this.context = context;
    }

    /** The options are the user's, and come after {@code argLine}. The directory and the variables are a job's own. */
    ChannelProcess start(
            SurefireExecution execution,
            List<String> jvmOptions,
            int number,
            @Nullable Path directory,
            Map<String, String> variables)
            throws IOException {
        Map<String, String> chosen = new HashMap<>(context.settings().environment());
        chosen.putAll(variables);
        ForkCommand command = ForkCommand.of(
                execution.fork(), jvmOptions, number, TestSearch.environmentOf(context), directory, chosen);
        ReadyForks.Setup setup = files -> writeBooterFiles(execution, jvmOptions, number, files);
        ReadyForks ready = context.staysOpen() && !execution.isNumbered() && ReadyForks.canStandBy(command)
                ? ReadyForks.of(context)
                : null;
        ChannelProcess released = ready == null ? null : ready.release(command, execution.fork(), setup);
        if (released != null) {
            return released;
        }
        Path files = ready == null ? context.tempFolder().newFolderForJobs("fork") : ready.newFolder(command);
        setup.writeTo(files);
        return command.start(execution.fork(), files, context);
    }

    private void writeBooterFiles(SurefireExecution execution, List<String> jvmOptions, int number, Path files)
            throws IOException {
        ForkSpec fork = execution.fork();
        Map<String, String> booter = new TreeMap<>(fork.booter());
        booter.put("providerConfiguration", HostJars.FORK + "ForkProvider");
        booter.put("salvo.provider", fork.provider());
        booter.put("salvo.oneRun", Boolean.toString(execution.settings().hasOneFork()));
        booter.put("forkNumber", Integer.toString(number));
        Map<String, String> system = new TreeMap<>(fork.systemProperties());
        system.keySet().removeAll(JvmOptions.properties(jvmOptions).keySet());
        context.tempFolder()
                .shareWithJobs(Files.write(files.resolve(ForkCommand.BOOTER_FILE), properties(booter, number)));
        context.tempFolder()
                .shareWithJobs(Files.write(files.resolve(ForkCommand.SYSTEM_FILE), properties(system, number)));
    }

    /** {@code Properties.store} would load the time zones, to write a date. */
    private static byte[] properties(Map<String, String> values, int number) {
        StringBuilder text = new StringBuilder();
        values.forEach((name, value) -> {
            escape(name, text).append('=');
            escape(ForkCommand.withNumber(value, number), text).append('\n');
        });
        return text.toString().getBytes(UTF_8);
    }

    private static StringBuilder escape(String value, StringBuilder text) {
        for (int at = 0; at < value.length(); at++) {
            char c = value.charAt(at);
            boolean plain = c > ' ' && c < 127 && "\\=:#!".indexOf(c) < 0;
            text.append(plain ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
        }
        return text;
    }
}
