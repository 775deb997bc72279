package dev.salvo.internal.script;

import dev.salvo.SalvoException;
import dev.salvo.internal.agent.compile.SourceText;
import dev.salvo.internal.command.ExecutableWork;
import dev.salvo.internal.jbang.Directives;
import dev.salvo.internal.jbang.JBangWork;
import dev.salvo.internal.jshell.JShellSource;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Work;
import dev.salvo.internal.plan.Workplace;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A script file. What runs it depends on the pool's settings and on what the file turns out to be. */
public record ScriptWork(Path file) implements Work {

    public static void requireWithinLimit(Path file, long size) {
        if (size > SourceText.MAX_BYTES) {
            throw new SalvoException(file + " is larger than the limit of " + (SourceText.MAX_BYTES >> 20) + " MiB");
        }
    }

    @Override
    public void check(JobSpec job, Workplace workplace) {
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(file, BasicFileAttributes.class);
            file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        } catch (IOException e) {
            throw Problems.cannotRead(file, e);
        }
        if (!attributes.isRegularFile()) {
            throw new SalvoException(file + " is not a regular file");
        }
        List<String> command = workplace.settings().command();
        if (command != null) {
            new ExecutableWork(command, file).check(job, workplace);
        } else if (!JBangWork.takesByName(file)) {
            requireWithinLimit(file, attributes.size());
            JavaSource.check(file);
        }
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, Workplace workplace) throws IOException {
        List<String> command = workplace.settings().command();
        if (command != null) {
            return new ExecutableWork(command, file).plan(job, workplace);
        }
        Launch launch = planAhead(job, workplace);
        return launch == null ? JBangWork.of(file).plan(job, workplace) : CompletableFuture.completedFuture(launch);
    }

    /** Null for a script that is not Salvo's own to compile. */
    @Override
    public @Nullable Launch planAhead(JobSpec job, Workplace workplace) throws IOException {
        if (workplace.settings().command() != null || JBangWork.takesByName(file)) {
            return null;
        }
        String text = SourceText.read(file);
        if (Directives.anyIn(text)) {
            return null;
        }
        return file.toString().endsWith(".jsh")
                ? JShellSource.plain(file, job, workplace).launch(workplace)
                : new JavaSource(file, text, job, workplace).launch();
    }
}
