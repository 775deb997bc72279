package dev.salvo.internal.agent.source;

import dev.salvo.internal.agent.Kind;
import dev.salvo.internal.agent.NeedsOwnJvm;
import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.agent.compile.Javac;
import dev.salvo.internal.agent.compile.SourceText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a source file from the cache, or compiles it as the JDK's source launcher would. Anything irregular, such
 * as a missing {@code main}, is left to the real launcher, which has the right words for it.
 */
public final class SourceKind implements Kind {
    /** From Java 22 on, the launcher finds other source files by their package. */
    static final boolean SEVERAL_FILES = Runtime.version().feature() >= 22;

    /** Those not in use, the warmest first. Jobs side by side each take their own. */
    private final Deque<Javac> compilers = new ConcurrentLinkedDeque<>();

    @Override
    public Program prepare(byte[] bytes, CompileCache cache) throws IOException, NeedsOwnJvm {
        SourceRequest request = SourceRequest.decode(bytes);
        String text = SourceText.read(request.file());
        boolean shebang = text.startsWith("#!") && !request.shownAs().endsWith(".java");
        if (shebang) {
            text = text.indexOf('\n') < 0 ? "" : text.substring(text.indexOf('\n'));
        }
        Surroundings surroundings = new Surroundings(request, SEVERAL_FILES && !shebang);
        String key = CompileCache.key(List.of(
                SourceRequest.KIND, text, fileName(request), String.valueOf(request.release()), surroundings.jars()));

        byte[] entry = cache.get(key);
        if (entry != null) {
            CompiledSource compiled = CompiledSource.decode(entry);
            if (compiled.surroundings()
                    .equals(surroundings.fingerprint(compiled.packageName(), compiled.names(), compiled.inputs()))) {
                return SourceProgram.load(request, compiled, true);
            }
        }
        Javac idle = compilers.pollFirst();
        Javac javac = idle != null ? idle : new Javac();
        Javac.Output output = compile(javac, request, text, surroundings);
        compilers.addFirst(javac);
        if (!output.succeeded()) {
            return Program.failing(output.diagnostics() + "error: compilation failed\n", "did not compile");
        }
        CompiledSource compiled = CompiledSource.of(
                output, request, surroundings.fingerprint(output.packageName(), output.names(), output.inputs()));
        cache.put(key, compiled.encode());
        return SourceProgram.load(request, compiled, false);
    }

    private static Javac.Output compile(Javac javac, SourceRequest request, String text, Surroundings surroundings)
            throws IOException, NeedsOwnJvm {
        JavaFileObject source = Javac.source(request.file(), request.shownAs(), text);
        List<String> options = options(request.release());
        Javac.Output alone = javac.compileAlone(source, options);
        if (alone.succeeded()
                && alone.diagnostics().isEmpty()
                && request.classPath() == null
                && request.release() == null
                && surroundings
                        .fingerprint(alone.packageName(), alone.names(), List.of())
                        .isEmpty()) {
            return alone;
        }
        Javac.Output output = javac.compile(
                source, options, request.classPathEntries(), surroundings.sourcePath(alone.packageName()));
        boolean usedSources =
                output.inputs().stream().anyMatch(input -> input.toString().endsWith(".java"));
        if (usedSources && !output.diagnostics().isEmpty()) {
            throw new NeedsOwnJvm("java reports on its other source files only as it loads them");
        }
        return output;
    }

    private static List<String> options(@Nullable String release) {
        List<String> options = new ArrayList<>(List.of("-proc:none", "-Xdiags:verbose"));
        if (Runtime.version().feature() >= 19) {
            options.addAll(List.of("-Xlint:deprecation", "-Xlint:unchecked", "-Xlint:-options"));
        }
        if (SEVERAL_FILES) {
            options.addAll(List.of("-Xprefer:source", "-XDsourceLauncher"));
        }
        if (release != null) {
            options.addAll(List.of("--release", release));
        }
        return options;
    }

    static String fileName(SourceRequest request) {
        return request.shownAs().substring(request.shownAs().lastIndexOf('/') + 1);
    }
}
