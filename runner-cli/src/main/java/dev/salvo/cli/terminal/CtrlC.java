package dev.salvo.cli.terminal;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a {@code SIGINT} was Ctrl-C for a job that shares the terminal. Such a job has the signal already, and
 * decides by itself whether to end. Java is not told who sent a signal, so a shell in the same process group is the witness.
 */
public final class CtrlC implements Listener {
    private static final String WITNESS =
            "trap 'seen=1; echo' INT; trap '' QUIT; while seen=; read -r _ || [ \"$seen\" ]; do :; done";

    private static final int POLLS = 30;
    private static final long POLL_MILLIS = 10;

    /** The witness may see several presses as one. */
    private static final long REPEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private volatile @Nullable Process witness;
    private long lastSeen = System.nanoTime() - REPEAT_NANOS;

    @Override
    public void started(JobHandle job) {
        ProcessTable.Row own = ProcessTable.ofThisProcess();
        ProcessTable.Row its = ProcessTable.of(job.pid().orElse(0));
        try {
            if (own != null && its != null && own.group() == its.group()) {
                witness = new ProcessBuilder("/bin/sh", "-c", WITNESS).start();
            }
        } catch (IOException noShell) {
            // The signal is then passed on, as to any job.
        }
    }

    @Override
    public void finished(JobHandle job, Result result) {
        Process shell = witness;
        witness = null;
        if (shell != null) {
            shell.destroyForcibly();
        }
    }

    /** Whether the job has had the signal that Salvo has just got. */
    public synchronized boolean reachedJob() {
        Process shell = witness;
        try {
            for (int poll = 0; shell != null && poll < POLLS; poll++) {
                if (shell.getInputStream().readNBytes(shell.getInputStream().available()).length > 0) {
                    lastSeen = System.nanoTime();
                }
                if (System.nanoTime() - lastSeen < REPEAT_NANOS) {
                    return true;
                }
                Thread.sleep(POLL_MILLIS);
            }
        } catch (IOException jobHasEnded) {
            // It no longer matters.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }
}
