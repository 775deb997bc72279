package dev.salvo.cli.terminal;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import java.util.Objects;

/** Says once that scripts go a slower way because of the JDK, or because no agent would start. */
public final class SlowWayNotice implements Listener {
    private final Terminal terminal;
    private boolean said;

    public SlowWayNotice(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void finished(JobHandle job, Result result) {
        String why = Objects.requireNonNullElse(result.isolationReason(), "");
        int jdk = why.indexOf("this JDK ");
        if (!said && (jdk >= 0 || why.startsWith("its agent "))) {
            said = true;
            terminal.say(
                    jdk >= 0
                            ? why.substring(jdk)
                                    + ", so some scripts run the slow way. A newer Salvo may know this JDK."
                            : result.name() + " ran in a JVM of its own, because " + why);
        }
    }
}
