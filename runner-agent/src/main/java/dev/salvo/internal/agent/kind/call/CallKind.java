package dev.salvo.internal.agent.kind.call;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.kind.AgentKind;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.files.CompileCache;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hands a request to the library's task runner, which is loaded from the caller like the tasks themselves. An agent
 * serves one class loader of one caller, so its one loader stands for that.
 */
public final class CallKind implements AgentKind {

    private static final String RUNNER = "dev.salvo.internal.kind.call.TaskRunner";
    private static final ScanResult VERDICT = ScanResult.exclusive("it is a task");

    private final CallerLoader loader = new CallerLoader();
    private @Nullable ToIntFunction<byte[]> runner;

    @Override
    public Program prepare(byte[] request, CompileCache cache) {
        return new Program() {
            @Override
            public ScanResult scanResult() {
                return VERDICT;
            }

            @Override
            public boolean cached() {
                return true;
            }

            @Override
            public boolean reusesJvm() {
                return true;
            }

            @Override
            public boolean keepsThread() {
                return true;
            }

            @Override
            public ClassLoader systemLoader() {
                return loader;
            }

            @Override
            public int main(JobChannel job) throws ReflectiveOperationException {
                loader.askThrough(job);
                return runner().applyAsInt(request);
            }
        };
    }

    @SuppressWarnings("unchecked") // The two halves share no type but the JDK's.
    private synchronized ToIntFunction<byte[]> runner() throws ReflectiveOperationException {
        if (runner == null) {
            runner = (ToIntFunction<byte[]>)
                    loader.loadClass(RUNNER).getConstructor().newInstance();
        }
        return runner;
    }
}
