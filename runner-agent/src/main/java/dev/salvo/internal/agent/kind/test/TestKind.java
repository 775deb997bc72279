package dev.salvo.internal.agent.kind.test;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.kind.AgentKind;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.agent.load.ClassPathLoader;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.request.TestRequest;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Makes an agent what a reused fork is to Surefire: one class loader, one JUnit session and one main thread. */
public final class TestKind implements AgentKind {
    private @Nullable ClassLoader loader;
    private @Nullable Bridge bridge;

    /** The agent creates it by reflection. */
    public TestKind() {}

    @Override
    public Program prepare(byte[] bytes, CompileCache cache) throws IOException {
        TestRequest request = TestRequest.decode(bytes);
        if (loader == null) {
            loader = new ClassPathLoader(request.classPath());
        }
        return new TestProgram(request, loader);
    }

    private int serve(TestRequest request, ClassLoader tests, JobChannel job) {
        if (bridge == null) {
            try {
                bridge = BridgeLoader.to(tests);
            } catch (ReflectiveOperationException | LinkageError e) {
                job.explain("JUnit could not start: " + rootOf(e));
                return 1;
            }
        }
        return bridge.serve(request, job);
    }

    /** The last cause, which is the one that names what is missing or wrong. */
    public static Throwable rootOf(Throwable failure) {
        Throwable root = failure;
        // A chain of causes may be a circle.
        for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        return root;
    }

    private final class TestProgram implements Program {
        private final TestRequest request;
        private final ClassLoader tests;

        TestProgram(TestRequest request, ClassLoader tests) {
            this.request = request;
            this.tests = tests;
        }

        @Override
        public int main(JobChannel job) {
            return serve(request, tests, job);
        }

        @Override
        public Map<String, String> properties() {
            StringJoiner classPath = new StringJoiner(File.pathSeparator);
            request.classPath().forEach(entry -> classPath.add(entry.toString()));
            return Map.of("java.class.path", classPath.toString());
        }

        @Override
        public ClassLoader systemLoader() {
            return tests;
        }

        @Override
        public ScanResult scanResult() {
            return ScanResult.exclusive("test classes take turns in one JVM");
        }

        @Override
        public boolean cached() {
            return false;
        }

        @Override
        public boolean mustReturn() {
            return true;
        }

        @Override
        public boolean reusesJvm() {
            return true;
        }

        /** Tests keep thread-local state, and thread pools that hold on to their group, from one class to the next. */
        @Override
        public boolean keepsThread() {
            return true;
        }
    }
}
