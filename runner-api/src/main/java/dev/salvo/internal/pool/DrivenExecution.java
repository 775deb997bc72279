package dev.salvo.internal.pool;

import dev.salvo.Listener;
import dev.salvo.Signal;
import dev.salvo.internal.attempt.Execution;
import dev.salvo.internal.attempt.JobEvent;
import dev.salvo.internal.attempt.LaunchRequest;
import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.job.DrivenAttempt;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.Launch;
import dev.salvo.internal.job.Outcome;
import dev.salvo.internal.job.Start;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.Codec;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An attempt that its kind runs by itself, on a thread of the pool's. */
final class DrivenExecution implements Execution, DrivenAttempt {
    private final LaunchRequest request;
    private final Loop loop;
    private Consumer<Signal> stop = signal -> {};
    private volatile @Nullable Signal stopped;
    private volatile boolean timedOut;

    /** How many bytes the listeners have yet to take. Guarded by this. */
    private long unconsumed;

    private DrivenExecution(LaunchRequest request, Loop loop) {
        this.request = request;
        this.loop = loop;
    }

    static Execution start(LaunchRequest request, Launch.Driver driver, Executor threads, Loop loop) {
        DrivenExecution execution = new DrivenExecution(request, loop);
        threads.execute(() -> {
            Outcome outcome = execution.run(driver);
            loop.post(() -> request.end(outcome));
        });
        return execution;
    }

    private Outcome run(Launch.Driver driver) {
        try {
            return driver.run(this);
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            return Outcome.failed(ErrorMessages.explain(e));
        }
    }

    @Override
    public synchronized void signal(Signal signal) {
        stopped = signal;
        stop.accept(signal);
        notifyAll();
    }

    @Override
    public synchronized void consumed(int bytes) {
        unconsumed -= bytes;
        notifyAll();
    }

    @Override
    public void started(Start how, Consumer<Signal> stopper) {
        loop.post(() -> {
            stop = stopper;
            request.report(new JobEvent.Started(how));
            Signal early = stopped;
            if (early != null) {
                stopper.accept(early);
            }
        });
    }

    @Override
    public void output(Listener.Stream stream, byte[] bytes) {
        deliver(bytes.length, new JobEvent.Output(stream, bytes));
    }

    @Override
    public void data(byte[] bytes) {
        deliver(bytes.length, new JobEvent.Data(bytes));
    }

    private synchronized void deliver(int size, JobEvent event) {
        try {
            while (unconsumed > Codec.CREDIT_WINDOW && stopped == null) {
                wait();
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
        unconsumed += size;
        loop.post(() -> request.report(event));
    }

    @Override
    public @Nullable Signal stopped() {
        return stopped;
    }

    @Override
    public void timedOut(long pid) {
        timedOut = true;
    }

    @Override
    public boolean hasTimedOut() {
        return timedOut;
    }

    @Override
    public boolean failureEndsRun() {
        return request.run().stopsAtFailure();
    }

    @Override
    public boolean anyWaiting(Predicate<JobSpec> like) {
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        loop.post(() -> {
            boolean found = false;
            for (Iterator<JobSpec> jobs = request.run().waiting(); !found && jobs.hasNext(); ) {
                found = like.test(jobs.next());
            }
            answer.complete(found);
        });
        return answer.join();
    }

    @Override
    public <T extends Closeable> T sharedInRun(Object key, Class<T> type, Supplier<T> factory) {
        return request.run().resources().get(key, type, factory);
    }
}
