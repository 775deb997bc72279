package dev.salvo.internal.testing.runner;

import dev.salvo.internal.testing.ClassNames;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.plan.TestExecution;
import dev.salvo.internal.testing.plan.ToolRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The executions that a build tool runs in one call, parted into jobs. The first job also owns whatever Salvo has not
 * listed, so that this runs in exactly one shard.
 *
 * @param runsOthers whether the call may reach executions besides these, which then belong to the first job too
 */
record ToolClasses(List<Part> parts, boolean runsOthers) {
    /**
     * One execution.
     *
     * @param jobs one for each class that is likely to hold tests, or one for the whole execution
     * @param unlisted its other top-level classes
     * @param whyUnsplit why it is one job, or null
     */
    record Part(
            ToolRequest.Share share,
            List<TestId> jobs,
            Set<String> unlisted,
            @Nullable String whyUnsplit) {
        static Part of(ToolRequest.Share share) throws IOException {
            TestExecution execution = share.execution();
            Set<String> names = new TreeSet<>(
                    share.classes().stream().map(ClassNames::topLevel).toList());
            LikelyTests likely = new LikelyTests(names, execution.classFolders());
            String whyUnsplit = execution.byTool().whyUnsplit();
            List<TestId> jobs = new ArrayList<>();
            Set<String> unlisted = new TreeSet<>();
            for (String name : names) {
                if (likely.holdsTests(name)) {
                    jobs.add(execution.id().withClass(name));
                } else {
                    unlisted.add(name);
                }
                if (whyUnsplit == null && likely.dependsOnOthers(name)) {
                    whyUnsplit = name + " depends on tests of other classes";
                }
            }
            return whyUnsplit == null
                    ? new Part(share, jobs, unlisted, null)
                    : new Part(share, List.of(execution.id()), Set.of(), whyUnsplit);
        }

        TestExecution execution() {
            return share.execution();
        }

        private Part whole() {
            return new Part(
                    share, List.of(execution().id()), Set.of(), "Salvo cannot tell which of its classes are tests");
        }
    }

    static ToolClasses of(List<ToolRequest.Share> shares, boolean runsOthers) throws IOException {
        List<Part> parts = new ArrayList<>();
        for (ToolRequest.Share share : shares) {
            parts.add(Part.of(share));
        }
        if (parts.stream().allMatch(part -> part.jobs.isEmpty())) {
            parts.replaceAll(Part::whole);
        }
        return new ToolClasses(parts, runsOthers);
    }

    List<TestId> jobs() {
        return parts.stream().flatMap(part -> part.jobs.stream()).toList();
    }

    TestId owner() {
        return jobs().get(0);
    }

    /** Whether it is one of the execution's classes that are no jobs, which run with the owner. */
    boolean isUnlisted(TestId execution, String className) {
        return parts.stream()
                .anyMatch(part -> part.execution().id().equals(execution)
                        && part.unlisted.contains(ClassNames.topLevel(className)));
    }

    /** Asks for these jobs, by leaving out the classes of all others. */
    ToolRequest requestFor(Set<TestId> wanted, boolean repeats) {
        boolean withUnlisted = wanted.contains(owner());
        List<ToolRequest.Share> shares = new ArrayList<>();
        for (Part part : parts) {
            Set<String> excluded = new TreeSet<>(part.share.excluded());
            part.jobs.stream().filter(job -> !wanted.contains(job)).forEach(job -> excluded.add(job.className()));
            if (!withUnlisted) {
                excluded.addAll(part.unlisted);
            }
            if (part.jobs.stream().anyMatch(wanted::contains) || (withUnlisted && !part.unlisted.isEmpty())) {
                shares.add(new ToolRequest.Share(part.execution(), part.share.named(), excluded));
            }
        }
        return new ToolRequest(shares, runsOthers && withUnlisted, repeats);
    }
}
