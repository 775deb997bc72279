package dev.salvo.internal.agent.stage;

import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.state.LaunchProperties;
import java.io.InputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Runs plain scripts side by side. Each has just one thread, so the thread tells whose streams and exit are meant. */
final class SharedStage implements Stage {
    private final ThreadLocal<Streams> streams = ThreadLocal.withInitial(() -> new Streams(() -> null));
    private final PrintStream out = new RoutedPrintStream(() -> streams.get().out(), Streams.OUT_CHARSET);
    private final PrintStream err = new RoutedPrintStream(() -> streams.get().err(), Streams.ERR_CHARSET);
    private final InputStream in = new RoutedInputStream(() -> streams.get().in());

    @Override
    public @Nullable String run(Program program, JobLink job, Lifetime lifetime) {
        System.setOut(out);
        System.setErr(err);
        System.setIn(in);
        LaunchProperties.share(program.properties());
        lifetime.start(program, job, () -> streams.set(new Streams(() -> job)));
        lifetime.awaitMain();
        lifetime.finish();
        job.close();
        return lifetime.isAbandoned() ? "a job in it was stopped" : null;
    }
}
