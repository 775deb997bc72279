package dev.salvo.internal.agent;

import dev.salvo.internal.agent.execute.JobLifecycle;
import dev.salvo.internal.agent.kind.source.LauncherFrames;
import java.util.ArrayList;
import java.util.List;

/** Removes the agent's frames from every stack trace, and adds the source launcher's where {@code java} would show them. */
public final class StackTraceRewriter {
    private static final String AGENT = "dev.salvo.internal.agent.";

    private StackTraceRewriter() {}

    public static StackTraceElement[] rewrite(StackTraceElement[] trace) {
        int last = trace.length - 1;
        while (last >= 0 && !isOurs(trace[last])) {
            last--;
        }
        if (last < 0) {
            return trace;
        }
        // Below the agent's last frame there is only Thread.run, unless the trace is of a thread of the job's own.
        int end = trace[last].getClassName().startsWith(JobLifecycle.class.getName()) ? last : trace.length;
        List<StackTraceElement> kept = new ArrayList<>();
        for (int i = 0; i < end; i++) {
            if (!isOurs(trace[i])) {
                kept.add(trace[i]);
            } else if (LauncherFrames.standsFor(trace[i])) {
                kept.addAll(LauncherFrames.from(trace[i]));
                break;
            }
        }
        return kept.toArray(new StackTraceElement[0]);
    }

    private static boolean isOurs(StackTraceElement frame) {
        return frame.getClassName().startsWith(AGENT);
    }
}
