package dev.salvo.internal.kind.command;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A shell command. Users' values travel as the shell's positional parameters and never enter the command's text.
 *
 * @param values what its placeholders stand for, or null if it has none
 */
public record ShellJob(String command, @Nullable List<String> values) implements JobKind {

    @Override
    public void check(JobSpec job, PoolContext context) {
        if (command.isBlank()) {
            throw new SalvoException("a shell command is empty");
        }
        if (!job.arguments().isEmpty() && command.strip().matches("(?s).*(?<!\\\\)[;&|]")) {
            throw new SalvoException(
                    "'" + command + "' ends in an operator, so its argument would be run as a command");
        }
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        List<String> parameters = new ArrayList<>(values == null ? List.of() : values);
        StringBuilder text = new StringBuilder(
                (values == null ? command : Placeholders.inShell(command, values.size())).stripTrailing());
        for (String argument : job.arguments()) {
            parameters.add(argument);
            text.append(" \"${").append(parameters.size()).append("}\"");
        }
        List<String> line = new ArrayList<>(List.of("/bin/sh", "-c", text.toString(), "sh"));
        line.addAll(parameters);
        return CompletableFuture.completedFuture(new Launch.Spawn(messaging -> line, false, "it is a shell command"));
    }
}
