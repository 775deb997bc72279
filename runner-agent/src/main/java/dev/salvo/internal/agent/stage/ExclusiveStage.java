package dev.salvo.internal.agent.stage;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.jdk.SystemLoader;
import dev.salvo.internal.agent.link.JobLink;
import dev.salvo.internal.agent.state.JvmStates;
import dev.salvo.internal.agent.state.LaunchProperties;
import dev.salvo.internal.wire.Level;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Gives a script the whole JVM, ends it as the JVM would, and then takes back what it changed. */
final class ExclusiveStage implements Stage {
    private @Nullable JvmStates states;

    @Override
    public @Nullable String run(Program program, JobLink job, Lifetime lifetime) {
        // A plain script cannot reach JVM-wide state, so it is spared the audit.
        boolean plain = program.verdict().level() == Level.SHARED;
        if (!plain && states == null) {
            states = new JvmStates();
        }
        Properties properties = LaunchProperties.install(program.properties());
        new Streams(() -> job).install();
        if (!plain) {
            SystemLoader.replace(program.systemLoader());
        }

        lifetime.claimJvm();
        if (!plain) {
            lifetime.audit();
        }
        lifetime.start(program, job, () -> {});
        lifetime.awaitMain();
        if (!plain) {
            if (program.outlivesMain()) {
                lifetime.awaitOtherThreads();
            }
            lifetime.runShutdownHooks();
        }
        lifetime.finish();
        job.close();

        if (lifetime.mayHoldJdkLock()) {
            return "it exited from within a call by the JDK";
        }
        String retire = program.verdict().retire();
        if (retire == null && !plain) {
            SystemLoader.restore();
            retire = LaunchProperties.audit(properties);
            retire = retire != null ? retire : requireNonNull(states).restore();
        }
        LaunchProperties.install(Map.of());
        return retire;
    }
}
