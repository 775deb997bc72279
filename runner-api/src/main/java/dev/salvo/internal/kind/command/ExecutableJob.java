package dev.salvo.internal.kind.command;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A file run by some other executable, or by itself if the command is empty. */
public record ExecutableJob(List<String> command, Path file) implements JobKind {

    @Override
    public void check(JobSpec job, PoolContext context) {
        executable(job, context);
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) {
        List<String> line = new ArrayList<>(List.of(executable(job, context)));
        if (!command.isEmpty()) {
            line.addAll(command.subList(1, command.size()));
            line.add(context.pathForJob(file, job));
        }
        line.addAll(job.arguments());
        return CompletableFuture.completedFuture(new Launch.Spawn(messaging -> line, false, "it is run by a command"));
    }

    private String executable(JobSpec job, PoolContext context) {
        String name = command.isEmpty() ? file.toString() : command.get(0);
        if (command.isEmpty() || name.contains("/")) {
            Path path = context.caller().resolve(name);
            if (!Files.isRegularFile(path) || !Files.isExecutable(path)) {
                throw new SalvoException(name + " is not an executable file");
            }
            return path.toString();
        }
        String found = context.environment(job).findOnPath(name);
        if (found == null) {
            throw new SalvoException("the command " + name + " is not on the PATH");
        }
        return found;
    }
}
