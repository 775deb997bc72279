package dev.salvo.internal.agent.execute;

import dev.salvo.internal.agent.connection.JobChannel;
import dev.salvo.internal.agent.isolation.restore.LaunchProperties;
import dev.salvo.internal.agent.kind.Program;
import java.io.InputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Runs plain scripts side by side. Each has just one thread, so the thread tells whose streams and exit are meant. */
final class SharedMode implements ExecutionMode {
    private final ThreadLocal<StandardStreams> streams = ThreadLocal.withInitial(() -> new StandardStreams(() -> null));
    private final PrintStream out = new RoutedPrintStream(() -> streams.get().out(), StandardStreams.OUT_CHARSET);
    private final PrintStream err = new RoutedPrintStream(() -> streams.get().err(), StandardStreams.ERR_CHARSET);
    private final InputStream in = new RoutedInputStream(() -> streams.get().in());

    @Override
    public @Nullable String run(Program program, JobChannel job, JobLifecycle lifecycle) {
        System.setOut(out);
        System.setErr(err);
        System.setIn(in);
        LaunchProperties.share(program.properties());
        lifecycle.start(program, job, () -> streams.set(new StandardStreams(() -> job)));
        lifecycle.awaitMain();
        lifecycle.finish();
        job.close();
        return lifecycle.isAbandoned() ? "a job in it was stopped" : null;
    }
}
