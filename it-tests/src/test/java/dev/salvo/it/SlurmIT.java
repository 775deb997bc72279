package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The batch file of the manual, on a real Slurm. {@code .ci/slurm} installs that, and makes this test required. */
class SlurmIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void aJobArrayRunsEachClassOnceAndItsReportsMerge() {
        Ended probe = sandbox.shell("""
                PATH=$PATH:/usr/sbin:/sbin
                for tool in slurmctld slurmd sbatch ip unshare; do
                  command -v $tool >/dev/null || { echo "$tool is not installed" >&2; exit 1; }
                done
                unshare --net --uts --pid --mount-proc --fork true
                """);
        if (System.getenv("REQUIRE_SLURM") == null) {
            assumeTrue(
                    probe.exitCode() == 0,
                    () -> "Slurm cannot run here: " + probe.err().strip());
        }
        probe.exited(0);
        sandbox.write("submit", """
                PATH=${SALVO%/*}:$PATH
                job=$(sbatch --parsable "$BATCH_FILE" --class-path "$TESTS" 'Shares*' KindsTest SetUpTest DisabledTest) || exit 99
                while [ -n "$(squeue --noheader)" ]; do sleep 0.2; done
                cat tests-*.log
                salvo merge --report report.json reports/"$job"/*.json
                """);

        Ended ended = sandbox.env(
                        "BATCH_FILE",
                        Sandbox.PROJECT
                                .resolve("docs/examples/sharding/tests.sbatch")
                                .toString())
                .env("TESTS", Suites.features())
                .env("CLUSTER", Suites.RESOURCES.resolve("slurm/cluster").toString())
                .shell("exec sh \"$CLUSTER\" sh submit");

        assertThat(ended.exited(1).err()).contains("no database", "tests: 9 passed, 1 failed, 4 skipped, in 5 classes");
        assertThat(ended.lines())
                .as("one summary from each task")
                .filteredOn(line -> line.startsWith("salvo: tests:"))
                .hasSize(4);
        assertThat(sandbox.report().column("status")).containsExactly("passed", "passed", "failed", "passed", "passed");
    }
}
