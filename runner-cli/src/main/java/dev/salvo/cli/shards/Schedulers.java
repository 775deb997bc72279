package dev.salvo.cli.shards;

import dev.salvo.SalvoException;
import java.util.List;
import java.util.Map;

/** {@code --shard auto}: reads the shard from the variables that a cluster's scheduler or a CI system sets. */
public final class Schedulers {
    private static final String SLURM = "SLURM_ARRAY_TASK_";

    /** Clusters come before CI systems, since a CI job may submit to a cluster and pass its own variables on. */
    private static final List<Convention> CONVENTIONS = List.of(
            new Convention("JOB_COMPLETION_INDEX", 0, "SALVO_SHARD_TOTAL"),
            new Convention("AWS_BATCH_JOB_ARRAY_INDEX", 0, "SALVO_SHARD_TOTAL"),
            new Convention("CLOUD_RUN_TASK_INDEX", 0, "CLOUD_RUN_TASK_COUNT"),
            new Convention("CI_NODE_INDEX", 1, "CI_NODE_TOTAL"),
            new Convention("SYSTEM_JOBPOSITIONINPHASE", 1, "SYSTEM_TOTALJOBSINPHASE"),
            new Convention("CIRCLE_NODE_INDEX", 0, "CIRCLE_NODE_TOTAL"),
            new Convention("BUILDKITE_PARALLEL_JOB", 0, "BUILDKITE_PARALLEL_JOB_COUNT"));

    private final Map<String, String> environment;

    /** The base is the index of the first shard. */
    private record Convention(String index, int base, String total) {}

    private Schedulers(Map<String, String> environment) {
        this.environment = environment;
    }

    public static Shard shardIn(Map<String, String> environment) {
        return new Schedulers(environment).shard();
    }

    private Shard shard() {
        if (has(SLURM + "ID")) {
            return slurm();
        }
        for (Convention convention : CONVENTIONS) {
            if (has(convention.index)) {
                // Heroku has GitLab's variables, but counts from 0.
                boolean heroku = convention.index.equals("CI_NODE_INDEX") && has("HEROKU_TEST_RUN_ID");
                return shardBy(heroku ? new Convention(convention.index, 0, convention.total) : convention);
            }
        }
        // Without parallel jobs, GitLab sets the total alone, and Heroku neither variable.
        if (has("CI_NODE_TOTAL") ? number("CI_NODE_TOTAL") == 1 : has("HEROKU_TEST_RUN_ID")) {
            return new Shard(1, 1);
        }
        throw new SalvoException(
                "auto found no variables of Slurm, Kubernetes, AWS Batch, Cloud Run, GitLab, Heroku, Azure Pipelines, CircleCI or Buildkite. Give K/N instead.");
    }

    private Shard shardBy(Convention convention) {
        int index = number(convention.index);
        int total = number(convention.total, convention.index);
        if (index < convention.base || index - convention.base >= total) {
            throw new SalvoException(convention.index + "=" + index + ", which counts from " + convention.base
                    + ", does not fit " + convention.total + "=" + total);
        }
        return new Shard(index - convention.base + 1, total);
    }

    /**
     * An array may start anywhere and go in steps. Slurm gives a list such as {@code 1,3,5} a step of 1, and with gaps no
     * task can tell how many come before it.
     */
    private Shard slurm() {
        int id = number(SLURM + "ID");
        int first = number(SLURM + "MIN", SLURM + "ID");
        int step = has(SLURM + "STEP") ? Math.max(1, number(SLURM + "STEP")) : 1;
        int count = has(SLURM + "COUNT") || !has(SLURM + "MAX")
                ? number(SLURM + "COUNT", SLURM + "ID")
                : (number(SLURM + "MAX") - first) / step + 1;
        long last = first + (count - 1L) * step;
        if (id < first
                || id > last
                || (id - first) % step != 0
                || (has(SLURM + "MAX") && number(SLURM + "MAX") != last)) {
            throw new SalvoException("the Slurm array of task " + id
                    + " is not one range. Submit one such as --array=1-4 or --array=0-30:10, or give K/N.");
        }
        return new Shard((id - first) / step + 1, count);
    }

    private boolean has(String variable) {
        return !environment.getOrDefault(variable, "").isEmpty();
    }

    private int number(String variable, String neededBy) {
        if (!has(variable)) {
            throw new SalvoException(neededBy + " is set, but " + variable + " is not");
        }
        return number(variable);
    }

    private int number(String variable) {
        String text = environment.getOrDefault(variable, "").strip();
        if (!text.matches("[0-9]{1,9}")) {
            throw new SalvoException(variable + " is '" + text + "', which is not a whole number");
        }
        return Integer.parseInt(text);
    }
}
