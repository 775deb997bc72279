package dev.salvo.internal.launch;

import dev.salvo.SalvoException;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Launch;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.plan.Workplace;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.wire.Message;
import java.io.IOException;

/**
 * Has the compiling agent fill the cache for the jobs that wait, while a core would otherwise be idle. Nothing is promised
 * to those jobs: each looks in the cache when its turn comes, so one whose script has changed by then is compiled anew.
 */
final class CompileAhead {
    private final Workplace workplace;
    private final Pool pool;
    private final boolean enabled;

    CompileAhead(Workplace workplace, Pool pool) {
        Settings settings = workplace.settings();
        this.workplace = workplace;
        this.pool = pool;
        this.enabled = settings.cache()
                && settings.concurrency() < Runtime.getRuntime().availableProcessors();
    }

    /** Called for an attempt that missed the cache, since the jobs after it probably will too. */
    void begin(Attempt attempt) {
        if (enabled) {
            attempt.lookAhead().start();
            advance(attempt);
        }
    }

    /** Called as each attempt is launched. */
    void advance(Attempt attempt) {
        for (JobSpec job : attempt.lookAhead().next()) {
            try {
                if (job.directory() == null
                        && job.environment().isEmpty()
                        && job.work().planAhead(job, workplace) instanceof Launch.OnAgent launch
                        && launch.use() == Launch.Use.SHAREABLE) {
                    pool.tellCompiler(
                            launch.agent().asCompiler(), new Message.Precompile(launch.kind(), launch.request()));
                }
            } catch (IOException | SalvoException e) {
                // The job finds that out for itself, unless an earlier one mends it.
            }
        }
    }
}
