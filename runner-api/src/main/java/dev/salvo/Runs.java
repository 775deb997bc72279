package dev.salvo;

import dev.salvo.internal.Coordinator;
import dev.salvo.internal.call.Lane;
import dev.salvo.internal.call.PoolCaller;
import dev.salvo.internal.output.Printers;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.plan.Settings;
import dev.salvo.internal.policy.Teardown;
import dev.salvo.internal.schedule.Hosting;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.Success;
import java.io.ObjectInputFilter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns jobs and rules into runs of one pool. */
final class Runs {
    private final Coordinator coordinator;
    private final Display display;
    private final Printers printers;
    private final @Nullable ObjectInputFilter trusted;
    private final Hosting hosting = new Hosting(job -> caller().correspondent(job), Lane::message, 0, null, true);
    private @Nullable PoolCaller caller;

    Runs(Settings settings, Display display, @Nullable ObjectInputFilter trusted) {
        this.coordinator = new Coordinator(settings);
        this.display = display;
        this.printers = new Printers(display.style(), coordinator.workplace().scratch());
        this.trusted = trusted;
    }

    Coordinator coordinator() {
        return coordinator;
    }

    synchronized PoolCaller caller() {
        if (caller == null) {
            caller = new PoolCaller(coordinator, printers, Rules.defaults().killTimeout(), trusted);
        }
        return caller;
    }

    Run start(List<Job> jobs, Rules rules, Listener... listeners) {
        check(jobs, rules);
        List<Listener> all = new ArrayList<>(List.of(listeners));
        if (!rules.teardown().isEmpty()) {
            all.add(
                    0,
                    new Teardown(
                            rules.teardown().stream()
                                    .map(job -> job.raw(true).spec())
                                    .toList(),
                            this::startTeardown));
        }
        return coordinator.submit(plan(jobs.stream().map(Job::spec).toList(), rules, all), hosting);
    }

    void check(List<Job> jobs, Rules rules) {
        List<JobSpec> specs = jobs.stream().map(Job::spec).toList();
        coordinator.check(specs);
        rules.success().check(specs);
        display.style().check(specs);
    }

    private Run startTeardown(JobSpec job) {
        return coordinator.submit(
                new RunPlan(
                        List.of(job),
                        List.of(),
                        List.of(printers.unadorned()),
                        Success.ALL,
                        Rules.defaults().killTimeout(),
                        Integer.MAX_VALUE,
                        true,
                        false,
                        false),
                hosting);
    }

    private RunPlan plan(List<JobSpec> jobs, Rules rules, List<Listener> listeners) {
        List<Policy> policies = new ArrayList<>(rules.policies());
        policies.addAll(printers.policies());
        List<Listener> all = new ArrayList<>(List.of(printers.forRun()));
        all.addAll(listeners);
        return new RunPlan(
                jobs,
                policies,
                all,
                rules.success(),
                rules.killTimeout(),
                Integer.MAX_VALUE,
                false,
                !rules.hasTimeout(),
                display.style().capture());
    }
}
