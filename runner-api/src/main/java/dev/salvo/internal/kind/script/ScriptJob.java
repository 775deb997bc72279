package dev.salvo.internal.kind.script;

import dev.salvo.SalvoException;
import dev.salvo.internal.inputs.ChangeSource;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.kind.command.ExecutableJob;
import dev.salvo.internal.kind.jbang.Directives;
import dev.salvo.internal.kind.jbang.JBangJob;
import dev.salvo.internal.kind.jshell.JShellSource;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.FileNames;
import dev.salvo.internal.os.TextFile;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A script file. What runs it depends on the pool's settings and on what the file turns out to be. */
public record ScriptJob(Path file) implements JobKind {
    @Override
    public void check(JobSpec job, PoolContext context) {
        Path path = path(context);
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(path, BasicFileAttributes.class);
            path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
        } catch (IOException e) {
            throw ErrorMessages.cannotRead(file, e);
        }
        if (!attributes.isRegularFile()) {
            throw new SalvoException(file + " is not a regular file");
        }
        List<String> command = context.settings().command();
        if (command != null) {
            new ExecutableJob(command, file).check(job, context);
        } else if (!JBangJob.takesByName(file)) {
            TextFile.requireWithinLimit(file.toString(), attributes.size());
            JavaSource.check(context.caller().file(file), context.jdk());
        }
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) throws IOException {
        List<String> command = context.settings().command();
        if (command != null) {
            return new ExecutableJob(command, file).plan(job, context);
        }
        context.trimCacheIfDue();
        Launch launch = planAhead(job, context);
        return launch == null
                ? JBangJob.of(path(context)).plan(job, context)
                : CompletableFuture.completedFuture(launch);
    }

    @Override
    public CompletableFuture<Launch> planBuild(JobSpec job, PoolContext context) throws IOException {
        String text = textUnlessForJBang(context);
        if (text == null) {
            return JBangJob.of(path(context)).planBuild(job, context);
        }
        return CompletableFuture.completedFuture(
                isSnippets()
                        ? JShellSource.plain(file, file.toString(), job, context)
                                .compileOnly()
                        : new JavaSource(file, text, job, context).compileOnly());
    }

    @Override
    public ChangeSource inputs(JobSpec job, PoolContext context) {
        ChangeSource named = FileSnapshot.following(new SourceInputs(file, job, context));
        ChangeSource built = JBangJob.of(path(context)).inputs(job, context);
        return () -> built.changes().plus(named.changes());
    }

    /** Null for a script that JBang builds or another command runs. */
    @Override
    public @Nullable Launch planAhead(JobSpec job, PoolContext context) throws IOException {
        String text = context.settings().command() != null ? null : textUnlessForJBang(context);
        if (text == null) {
            return null;
        }
        return isSnippets()
                ? JShellSource.plain(file, file.toString(), job, context).launch(job, context)
                : new JavaSource(file, text, job, context).launch();
    }

    private @Nullable String textUnlessForJBang(PoolContext context) throws IOException {
        String text = JBangJob.takesByName(file) ? null : SourceText.read(path(context));
        return text == null || Directives.anyIn(text) ? null : text;
    }

    private Path path(PoolContext context) {
        return context.caller().resolve(file);
    }

    private boolean isSnippets() {
        return FileNames.hasExtension(file.toString(), ".jsh");
    }
}
