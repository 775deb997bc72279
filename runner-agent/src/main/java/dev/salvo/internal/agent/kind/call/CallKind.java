package dev.salvo.internal.agent.kind.call;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.ScanResult;
import dev.salvo.internal.agent.kind.AgentKind;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.request.CallRequest;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hands a request to the library's task runner, which is loaded from the caller like the tasks themselves. An agent
 * serves one class loader of one caller, so its one loader stands for that. A task that wants fresh statics gets a loader
 * of its own for all but the library, and is run as a script is: the JDK's state is restored after it.
 */
public final class CallKind implements AgentKind {

    private static final String RUNNER = "dev.salvo.internal.kind.call.TaskRunner";
    private static final ScanResult VERDICT = ScanResult.exclusive("it is a task");

    private final CallerFiles files = new CallerFiles();
    private final ClassLoader library = new CallerLoader(files, null);
    private @Nullable ToIntBiFunction<byte[], ClassLoader> runner;

    @Override
    public Program prepare(byte[] request, CompileCache cache) {
        boolean fresh = CallRequest.wantsFreshStatics(request);
        ClassLoader loader = fresh ? new CallerLoader(files, library) : library;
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
                return !fresh;
            }

            @Override
            public boolean keepsThread() {
                return !fresh;
            }

            @Override
            public boolean outlivesMain() {
                return false;
            }

            @Override
            public ClassLoader systemLoader() {
                return loader;
            }

            @Override
            public int main(JobChannel job) throws ReflectiveOperationException {
                files.askThrough(job);
                return runner().applyAsInt(request, loader);
            }
        };
    }

    @SuppressWarnings("unchecked") // The two halves share no type but the JDK's.
    private synchronized ToIntBiFunction<byte[], ClassLoader> runner() throws ReflectiveOperationException {
        if (runner == null) {
            runner = (ToIntBiFunction<byte[], ClassLoader>)
                    library.loadClass(RUNNER).getConstructor().newInstance();
        }
        return runner;
    }
}
