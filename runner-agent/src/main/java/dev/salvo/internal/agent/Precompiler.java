package dev.salvo.internal.agent;

import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.kind.CompilingKind;
import dev.salvo.internal.protocol.files.CompileCache;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;

/** Compiles jobs into the cache before their turn, one at a time. */
final class Precompiler {
    private final CompileCache cache;
    private final Executor thread = Executors.newSingleThreadExecutor(task -> new AgentThread("precompiler", task));

    /** By request, what is queued or under way. */
    private final Map<ByteBuffer, FutureTask<Boolean>> pending = new ConcurrentHashMap<>();

    Precompiler(CompileCache cache) {
        this.cache = cache.early();
    }

    void add(CompilingKind kind, byte[] request) {
        ByteBuffer key = ByteBuffer.wrap(request);
        FutureTask<Boolean> task =
                new FutureTask<>(() -> kind.lookUp(request, cache) != null || kind.compile(request, cache).length > 0);
        pending.put(key, task);
        thread.execute(() -> {
            task.run();
            pending.remove(key, task);
        });
    }

    boolean isBusy() {
        return !pending.values().stream().allMatch(FutureTask::isDone);
    }

    /** For a job whose turn has come. If it is still queued, it is compiled now, on this thread. */
    void finish(byte[] request) {
        FutureTask<Boolean> task = pending.get(ByteBuffer.wrap(request));
        if (task != null) {
            task.run();
            try {
                task.get();
            } catch (ExecutionException | InterruptedException e) {
                // The job is compiled once more, and then the failure is its own to report.
            }
        }
    }
}
