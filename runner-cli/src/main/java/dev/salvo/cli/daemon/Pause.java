package dev.salvo.cli.daemon;

import dev.salvo.Salvo;
import dev.salvo.cli.terminal.Terminal;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Ctrl-Z for a command in the daemon. The client stops itself once it has heard that the jobs have stopped. */
final class Pause {
    private final Semaphore resumed = new Semaphore(0);
    private final Thread thread;

    /** The pool and the terminal are null if the command has none yet. */
    Pause(@Nullable Salvo pool, @Nullable Terminal terminal, Runnable tellClient) {
        Runnable wait = () -> {
            tellClient.run();
            resumed.acquireUninterruptibly();
        };
        thread = new Thread(
                pool == null || terminal == null ? wait : () -> pool.whileSuspended(() -> terminal.leaveScreen(wait)),
                "salvo-pause");
        thread.start();
    }

    void end() {
        resumed.release();
    }

    /** Waits until the pool runs again. */
    void await() {
        try {
            thread.join();
        } catch (InterruptedException abandoned) {
            Thread.currentThread().interrupt();
        }
    }
}
