package dev.salvo.internal.testing.runner;

import dev.salvo.internal.os.Jdk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Gets the threads' stacks of the JVMs in which a build tool runs tests. The tool reads their output, so a signal would not show them. */
final class TestJvmStacks {
    private static final Pattern TEST_JVM = Pattern.compile("surefire|Gradle Test Executor");
    private static final int LIMIT_SECONDS = 3;

    private TestJvmStacks() {}

    /** Those JVMs among the descendants of the tool's process. */
    static List<ProcessHandle> jvmsBelow(long tool) {
        return ProcessHandle.of(tool).stream()
                .flatMap(ProcessHandle::descendants)
                .filter(each -> each.info().command().orElse("").endsWith("/java")
                        && TEST_JVM.matcher(each.info().commandLine().orElse(""))
                                .find())
                .toList();
    }

    /** What {@code jcmd} prints for it, which is a reason if it cannot attach. */
    static byte[] of(ProcessHandle jvm) throws IOException {
        Path jcmd = Jdk.ofThisProcess().home().resolve("bin/jcmd");
        Process asking = new ProcessBuilder(jcmd.toString(), Long.toString(jvm.pid()), "Thread.print")
                .redirectErrorStream(true)
                .start();
        CompletableFuture.delayedExecutor(LIMIT_SECONDS, TimeUnit.SECONDS).execute(asking::destroyForcibly);
        asking.getOutputStream().close();
        try (InputStream stacks = asking.getInputStream()) {
            return stacks.readAllBytes();
        }
    }
}
