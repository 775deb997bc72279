package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.jdk.Threads;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** One main thread for job after job, where starting a new one would take longer than the job. */
final class ReusedMainThread {
    private static @Nullable ReusedMainThread instance;

    private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
    private final Thread thread =
            new Thread(new ThreadGroup(Threads.systemGroup(), "main"), this::serve, "main", 0, false);

    /** Runs the job, and returns a latch that opens when the job returns. A job that exits ends its agent, and the thread. */
    static synchronized CountDownLatch run(Runnable job, ClassLoader contextLoader) {
        if (instance == null) {
            instance = new ReusedMainThread();
            instance.thread.setDaemon(false);
            instance.thread.start();
        }
        Thread thread = instance.thread;
        CountDownLatch returned = new CountDownLatch(1);
        instance.work.add(() -> {
            try {
                if (!thread.getName().equals("main")) {
                    thread.setName("main");
                }
                thread.setContextClassLoader(contextLoader);
                thread.setUncaughtExceptionHandler(null);
                job.run();
            } finally {
                returned.countDown();
            }
        });
        return returned;
    }

    private void serve() {
        while (true) {
            try {
                work.take().run();
            } catch (InterruptedException meantForAnEarlierJob) {
                // The next one starts with a clean status.
            } catch (Error lostBetweenJobs) {
                AgentThread.fail(lostBetweenJobs);
            }
        }
    }
}
