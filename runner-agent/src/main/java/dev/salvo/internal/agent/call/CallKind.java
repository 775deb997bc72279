package dev.salvo.internal.agent.call;

import dev.salvo.internal.agent.Kind;
import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.scan.Verdict;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hands a request to the library's task runner, which is loaded from the caller like the tasks themselves. An agent
 * serves one class loader of one caller, so its one loader stands for that.
 */
public final class CallKind implements Kind {
    public static final String NAME = "dev.salvo.internal.agent.call.CallKind";

    private static final String RUNNER = "dev.salvo.internal.call.TaskRunner";
    private static final Verdict VERDICT = Verdict.exclusive("it is a task");

    private final CallerLoader loader = new CallerLoader();
    private @Nullable ToIntFunction<byte[]> runner;

    @Override
    public Program prepare(byte[] request, CompileCache cache) {
        return new Program() {
            @Override
            public Verdict verdict() {
                return VERDICT;
            }

            @Override
            public boolean cached() {
                return true;
            }

            @Override
            public boolean resident() {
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
            public int main(JobLink job) throws ReflectiveOperationException {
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
