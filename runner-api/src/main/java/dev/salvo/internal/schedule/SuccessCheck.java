package dev.salvo.internal.schedule;

import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobSpec;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Which of a run's jobs must pass for it to succeed. */
public final class SuccessCheck {
    public static final SuccessCheck ALL = new SuccessCheck("all", null);

    private final String kind;
    private final @Nullable String target;

    /** Picks, by index, the jobs whose passing only lets others start. Such a job is not the first to end. */
    private final IntPredicate steps;

    private SuccessCheck(String kind, @Nullable String target) {
        this(kind, target, job -> false);
    }

    private SuccessCheck(String kind, @Nullable String target, IntPredicate steps) {
        this.steps = steps;
        this.kind = kind;
        this.target = target;
    }

    public static SuccessCheck parse(String rule) {
        if (List.of("all", "first", "last").contains(rule)) {
            return new SuccessCheck(rule, null);
        }
        for (String kind : List.of("command-", "!command-")) {
            if (rule.startsWith(kind)) {
                return new SuccessCheck(kind, rule.substring(kind.length()));
            }
        }
        throw new SalvoException(
                "'" + rule + "' is not a success rule; use all, first, last, command-<name> or !command-<name>");
    }

    public SuccessCheck withSteps(IntPredicate picked) {
        return new SuccessCheck(kind, target, picked);
    }

    public void check(List<JobSpec> jobs) {
        if (target != null) {
            JobSpec.requireNamed(target, jobs, "the success rule names");
        }
    }

    List<Result> mustPass(List<Result> inInputOrder, List<Result> inFinishingOrder) {
        if (target != null) {
            boolean named = kind.equals("command-");
            return inInputOrder.stream()
                    .filter(result -> JobSpec.answersTo(target, result.index(), result.name()) == named)
                    .toList();
        }
        if (kind.equals("all")) {
            return inInputOrder;
        }
        List<Result> ran = inFinishingOrder.stream()
                .filter(result -> result.status() != Result.Status.SKIPPED)
                .filter(result -> result.status() != Result.Status.PASSED || !steps.test(result.index()))
                .toList();
        return ran.isEmpty() ? inInputOrder : List.of(ran.get(kind.equals("first") ? 0 : ran.size() - 1));
    }
}
