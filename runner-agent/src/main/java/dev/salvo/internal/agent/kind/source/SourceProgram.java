package dev.salvo.internal.agent.kind.source;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.agent.load.ClassPathLoader;
import dev.salvo.internal.agent.load.JdkLoader;
import dev.salvo.internal.agent.load.MemoryLoader;
import dev.salvo.internal.agent.load.PlainLoader;
import dev.salvo.internal.protocol.IsolationLevel;
import dev.salvo.internal.protocol.request.ClassesRequest;
import dev.salvo.internal.protocol.request.PreparedSource;
import dev.salvo.internal.protocol.request.SourceRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A compiled source file in class loaders of its own. */
record SourceProgram(
        SourceRequest request, CompiledSource compiled, boolean cached, ClassLoader systemLoader, MainMethod main)
        implements Program {
    static Program load(SourceRequest request, CompiledSource compiled, boolean cached)
            throws IOException, NeedsOwnJvm {
        if (request.ownJvm() != null || compiled.scanResult().level() == IsolationLevel.FRESH) {
            throw toOwnJvm(
                    Objects.requireNonNullElse(
                            request.ownJvm(), compiled.scanResult().why()),
                    request,
                    compiled,
                    cached);
        }
        if (compiled.lambdas() != null) {
            ClassLoader loader = new PlainLoader(compiled.classes(), compiled.lambdas());
            MainMethod main = MainMethod.find(loader, compiled.types(), request.fileName());
            return new SourceProgram(request, compiled, cached, JdkLoader.INSTANCE, main);
        }
        ClassPathLoader classPath =
                new ClassPathLoader(request.hasEmptyClassPath() ? List.of() : request.classPathEntries());
        try {
            if (request.classPath() != null) {
                classPath.requireWarmSafe();
            }
            Path root = SourceTree.root(request, compiled.packageName());
            ClassLoader loader = new MemoryLoader(
                    compiled.classes(), request.file(), root == null ? null : new SourceTree(root, request), classPath);
            MainMethod main = MainMethod.find(loader, compiled.types(), request.fileName());
            return new SourceProgram(request, compiled, cached, classPath, main);
        } catch (NeedsOwnJvm e) {
            classPath.close();
            throw toOwnJvm(String.valueOf(e.getMessage()), request, compiled, cached);
        } catch (LinkageError e) {
            classPath.close();
            throw e;
        }
    }

    @Override
    public NeedsOwnJvm toOwnJvm(String why) {
        return toOwnJvm(why, request, compiled, cached);
    }

    private static NeedsOwnJvm toOwnJvm(String why, SourceRequest request, CompiledSource compiled, boolean cached) {
        if (compiled.types().isEmpty() || compiled.scanResult().has(ScanResult.Trait.NEEDS_REAL_LAUNCHER)) {
            return new NeedsOwnJvm(why);
        }
        String mismatch = LauncherPatches.mismatch();
        if (mismatch != null) {
            return new NeedsOwnJvm(why + "; " + mismatch);
        }
        byte[] image = LauncherPatches.image(compiled, compiled.diagnostics().replace("\0", request.shownAs()));
        return new NeedsOwnJvm(why, new PreparedSource(image, cached).encode());
    }

    @Override
    public String identity() {
        long classes = 0;
        for (byte[] bytes : compiled.classes().values()) {
            CRC32 sum = new CRC32();
            sum.update(bytes);
            classes += sum.getValue();
        }
        return request.fileName() + " " + classes + " " + request.classPath();
    }

    @Override
    public @Nullable String libraries() {
        List<Path> entries = request.classPathEntries();
        return !entries.isEmpty() && entries.get(0).toString().endsWith(".jar") ? ClassesRequest.join(entries) : null;
    }

    @Override
    public ScanResult scanResult() {
        return compiled.scanResult();
    }

    @Override
    public Map<String, String> properties() {
        StringJoiner command = new StringJoiner(" ")
                .add("jdk.compiler/" + LauncherFrames.LAUNCHER)
                .add(request.shownAs());
        request.arguments().forEach(command::add);
        return Map.of(
                "java.class.path",
                        Objects.requireNonNullElse(request.classPath(), request.hasEmptyClassPath() ? "" : "."),
                "jdk.launcher.sourcefile", request.file().toString(),
                "jdk.module.main.class", LauncherFrames.LAUNCHER,
                "sun.java.command", command.toString());
    }

    @Override
    public int main(JobChannel job) throws Throwable {
        if (!compiled.diagnostics().isEmpty()) {
            System.err.print(compiled.diagnostics().replace("\0", request.shownAs()));
        }
        main.run(request.arguments().toArray(new String[0]));
        return 0;
    }

    @Override
    public void close() throws IOException {
        if (systemLoader instanceof ClassPathLoader classPath) {
            classPath.close();
        }
    }
}
