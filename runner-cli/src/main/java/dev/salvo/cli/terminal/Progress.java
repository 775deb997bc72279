package dev.salvo.cli.terminal;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Reports progress periodically: on the status line of a terminal, or as lines for a log. */
public final class Progress implements Listener {
    private static final Duration REDRAW = Duration.ofMillis(100);
    private static final int MAX_NAMES = 10;

    private final int total;
    private final Terminal terminal;
    private final boolean live;
    private final long origin = System.nanoTime();
    private final Set<JobHandle> running = new LinkedHashSet<>();
    private int done;
    private int failed;
    private boolean over;

    private Progress(int total, Terminal terminal, boolean live) {
        this.total = total;
        this.terminal = terminal;
        this.live = live;
    }

    public static Progress onStatusLine(int total, Terminal terminal) {
        return new Progress(total, terminal, true).every(REDRAW);
    }

    public static Progress asHeartbeat(int total, Duration period, Terminal terminal) {
        return new Progress(total, terminal, false).every(period);
    }

    @Override
    public synchronized void started(JobHandle job) {
        running.add(job);
    }

    @Override
    public synchronized void restarting(JobHandle job, Result result) {
        running.remove(job);
    }

    @Override
    public synchronized void finished(JobHandle job, Result result) {
        running.remove(job);
        failed += Summary.isFailure(result) ? 1 : 0;
        if (++done == total) {
            over = true;
            terminal.hideStatus();
        }
    }

    private Progress every(Duration period) {
        Thread ticker = new Thread(
                () -> {
                    do {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(period.toMillis()));
                    } while (tick());
                },
                "salvo-progress");
        ticker.setDaemon(true);
        ticker.start();
        return this;
    }

    private synchronized boolean tick() {
        if (over) {
            return false;
        }
        String counts = done + "/" + total + " done, " + failed + " failed, " + running.size() + " running";
        if (live) {
            long left = done == 0 ? -1 : (System.nanoTime() - origin) / done * (total - done);
            terminal.showStatus(counts
                    + (left < 0 ? "" : ", about " + clock(Duration.ofNanos(left).plusSeconds(1)) + " left")
                    + names());
        } else {
            terminal.say(counts + names());
        }
        return true;
    }

    private String names() {
        StringJoiner names = new StringJoiner(", ", ": ", running.size() > MAX_NAMES ? ", ..." : "").setEmptyValue("");
        running.stream()
                .limit(MAX_NAMES)
                .forEach(
                        job -> names.add(job.name().replaceAll("\\p{Cntrl}", " ") + " (" + clock(job.elapsed()) + ")"));
        return names.toString();
    }

    private static String clock(Duration time) {
        return time.toMinutes() == 0 ? time.toSeconds() + "s" : time.toMinutes() + "m" + time.toSecondsPart() + "s";
    }
}
