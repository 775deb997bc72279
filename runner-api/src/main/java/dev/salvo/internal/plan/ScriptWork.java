package dev.salvo.internal.plan;

import dev.salvo.SalvoException;
import dev.salvo.internal.agent.compile.SourceText;
import dev.salvo.internal.jbang.Directives;
import dev.salvo.internal.jbang.JBangWork;
import dev.salvo.internal.os.Problems;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.CompletableFuture;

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
        if (JBangWork.takesByName(file) || Directives.anyIn(SourceText.read(file))) {
            return JBangWork.of(file).plan(job, workplace);
        }
        if (file.toString().endsWith(".jsh")) {
            return CompletableFuture.completedFuture(
                    JShellSource.plain(file, job, workplace).launch(workplace));
        }
        return CompletableFuture.completedFuture(new JavaSource(file, job, workplace).launch());
    }

    /** The file as a job's process is to be given it, which differs where the job has a working directory of its own. */
    static String pathForJob(Path file, JobSpec job, Workplace workplace) {
        boolean asGiven = workplace.directory(job) == null
                && !file.toString().startsWith("-")
                && !file.toString().startsWith("@");
        return (asGiven ? file : file.toAbsolutePath()).toString();
    }
}
