package dev.salvo.internal.agent.kind.classes;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.agent.load.ClassPathLoader;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.request.ClassesRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A main class in a class loader of its own. */
record ClassesProgram(
        ClassesRequest request,
        ScanResult scanResult,
        ClassPathLoader systemLoader,
        EntryPoint entry,
        CompileCache cache)
        implements Program {
    /** The path of a build's jar depends on all that went into it. */
    @Override
    public String identity() {
        return request.mainClass() + " " + request.joinedClassPath();
    }

    @Override
    public @Nullable String libraries() {
        List<Path> libraries = request.libraries();
        return libraries.isEmpty() ? null : ClassesRequest.join(libraries);
    }

    @Override
    public NeedsOwnJvm toOwnJvm(String why) {
        return ClassesImage.toOwnJvm(why, request, scanResult, cache);
    }

    @Override
    public boolean cached() {
        return request.cached();
    }

    @Override
    public Map<String, String> properties() {
        StringJoiner command = new StringJoiner(" ").add(request.mainClass());
        request.arguments().forEach(command::add);
        return Map.of("java.class.path", request.joinedClassPath(), "sun.java.command", command.toString());
    }

    @Override
    public int main(JobChannel job) throws Throwable {
        System.err.print(request.stderr());
        entry.run(request.arguments().toArray(new String[0]));
        return 0;
    }

    @Override
    public void close() throws IOException {
        systemLoader.close();
    }
}
