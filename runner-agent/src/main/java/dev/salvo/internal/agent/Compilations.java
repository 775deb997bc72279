package dev.salvo.internal.agent;

import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.protocol.CompileLimit;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;

/** Runs compilers on threads of their own, so that one which does not finish can be given up. */
final class Compilations {
    private final CompileLimit limit = CompileLimit.ofThisJvm();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> new AgentThread("compiler", task));

    <T> T run(Callable<T> compilation) throws IOException, NeedsOwnJvm, TimeoutException {
        try {
            return limit.await(threads.submit(compilation));
        } catch (TimeoutException e) {
            throw new TimeoutException(limit.exceeded());
        } catch (InterruptedException e) {
            throw new IOException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof NeedsOwnJvm need) {
                throw need;
            }
            throw new NeedsOwnJvm("an agent could not prepare it: " + e.getCause());
        }
    }
}
