package dev.salvo.internal.command;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.plan.Workplace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A file run by some other executable, or by itself if the command is empty. */
public record ExecutableWork(List<String> command, Path file) implements Work {

    @Override
    public void check(JobSpec job, Workplace workplace) {
        executable(job, workplace);
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, Workplace workplace) {
        List<String> line = new ArrayList<>(List.of(executable(job, workplace)));
        if (!command.isEmpty()) {
            line.addAll(command.subList(1, command.size()));
            line.add(workplace.pathForJob(file, job));
        }
        line.addAll(job.arguments());
        return CompletableFuture.completedFuture(new Launch.Spawn(messaging -> line, false, "it is run by a command"));
    }

    private String executable(JobSpec job, Workplace workplace) {
        String name = command.isEmpty() ? file.toString() : command.get(0);
        if (command.isEmpty() || name.contains("/")) {
            Path path = Path.of(name).toAbsolutePath();
            if (!Files.isRegularFile(path) || !Files.isExecutable(path)) {
                throw new SalvoException(name + " is not an executable file");
            }
            return path.toString();
        }
        String found = Platform.findOnPath(
                name, workplace.environment(job).getOrDefault("PATH", String.valueOf(System.getenv("PATH"))));
        if (found == null) {
            throw new SalvoException("the command " + name + " is not on the PATH");
        }
        return found;
    }
}
