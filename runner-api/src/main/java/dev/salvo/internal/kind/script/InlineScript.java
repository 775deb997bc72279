package dev.salvo.internal.kind.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.salvo.SalvoException;
import dev.salvo.internal.cache.CacheArea;
import dev.salvo.internal.cache.CacheTrim;
import dev.salvo.internal.inputs.Digest;
import dev.salvo.internal.job.JobKind;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.kind.jbang.Directives;
import dev.salvo.internal.kind.jshell.JShellSource;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/**
 * A script that was given as text. It runs from a file whose path follows from that text, so that whatever is cached for
 * a file is found again.
 */
public record InlineScript(String text, String fileName) implements JobKind {
    private static final String SNIPPETS = "snippets.jsh";

    public static JobSpec snippets(String text) {
        return JobSpec.of(new InlineScript(text, SNIPPETS), "code", "<code>");
    }

    /** A Java file or snippets, whichever the text looks like. */
    public static JobSpec read(InputStream in) {
        String given;
        try {
            given = TextFile.read(in, "the script");
        } catch (IOException e) {
            throw new SalvoException("cannot read the script: " + ErrorMessages.describe(e));
        }
        if (given.isBlank()) {
            throw new SalvoException("nothing to run: the input is empty");
        }
        String text = given.startsWith("#!") ? "//" + given.substring(2) : given;
        SourceOutline outline = new SourceOutline(text);
        String fileName = outline.isJavaFile() ? outline.className() + ".java" : SNIPPETS;
        return JobSpec.of(new InlineScript(text, fileName), "stdin", "<stdin>");
    }

    @Override
    public void check(JobSpec job, PoolContext context) {
        if (context.settings().command() == null) {
            JavaSource.requireCompiler(context.jdk());
        }
    }

    @Override
    public CompletableFuture<Launch> plan(JobSpec job, PoolContext context) throws IOException {
        Path file = store(context);
        if (fileName.equals(SNIPPETS) && context.settings().command() == null && !Directives.anyIn(text)) {
            return CompletableFuture.completedFuture(
                    JShellSource.plain(file, job.source(), job, context).launch(job, context));
        }
        return new ScriptJob(file).plan(job, context);
    }

    @Override
    public CompletableFuture<Launch> planBuild(JobSpec job, PoolContext context) throws IOException {
        return new ScriptJob(store(context)).planBuild(job, context);
    }

    private Path store(PoolContext context) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        Settings settings = context.settings();
        if (settings.cache() && settings.identity() == null) {
            try {
                return storeIn(settings.cacheDirectory(), bytes);
            } catch (IOException unwritable) {
                // Salvo works without its cache.
            }
        }
        return context.tempFolder().publish(fileName, bytes);
    }

    /** Each text has a folder to itself, since {@code java} looks for further sources beside a file. */
    private Path storeIn(Path cache, byte[] bytes) throws IOException {
        Path folder = CacheArea.SOURCES.in(cache).resolve(Digest.of(bytes));
        Path file = folder.resolve(fileName);
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            Files.move(Files.write(folder.resolve(Platform.randomHex(8)), bytes), file, ATOMIC_MOVE);
            CacheTrim.added(cache, folder);
        }
        CacheTrim.markUsed(folder);
        return file;
    }
}
