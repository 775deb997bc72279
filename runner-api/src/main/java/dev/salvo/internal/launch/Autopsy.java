package dev.salvo.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Listener;
import dev.salvo.internal.os.Signal;
import dev.salvo.internal.schedule.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an agent's death means for the jobs that it still had. */
final class Autopsy {
    private final int status;
    private final @Nullable Signal signal;
    private final String cause;
    private final boolean greeted;
    private final byte[] stdout;
    private final byte[] stderr;

    /** The fault is why the coordinator killed the agent, or null if it died by other means. */
    Autopsy(int status, @Nullable String fault, boolean greeted, RawFiles raw) {
        this.status = status;
        // A script's exit never ends its agent, so here 128+n does mean a signal.
        this.signal = Signal.ofExitCode(status);
        this.cause =
                fault != null ? fault : signal != null ? "died of " + signal.fullName() : "exited with code " + status;
        this.greeted = greeted;
        this.stdout = raw.unread(false);
        this.stderr = raw.unread(true);
        raw.delete();
    }

    String failedStart() {
        String said = (new String(stderr, UTF_8) + "\n" + new String(stdout, UTF_8))
                .strip()
                .replaceAll("\\s*\n\\s*", "; ");
        return "its agent " + cause + " as it started"
                + (said.isEmpty() ? "" : ": " + said.substring(0, Math.min(said.length(), 500)));
    }

    void settle(List<Placement> orphans) {
        long running = orphans.stream().filter(job -> job.started).count();
        for (Placement job : orphans) {
            if (!greeted) {
                job.stranded(failedStart());
            } else if (!job.started) {
                job.returned.lost("its agent " + cause);
            } else {
                if (running == 1) {
                    job.attempt.output(Listener.Stream.OUT, stdout);
                    job.attempt.output(Listener.Stream.ERR, stderr);
                }
                String agent = running == 1
                        ? "its agent "
                        : "the agent that it shared with " + (running - 1)
                                + (running == 2 ? " other job " : " other jobs ");
                job.attempt.ended(new Outcome(job.stopped == null && status == 0 ? 1 : status, signal, agent + cause));
            }
        }
    }
}
