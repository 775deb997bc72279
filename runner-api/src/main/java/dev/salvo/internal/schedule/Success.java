package dev.salvo.internal.schedule;

import dev.salvo.Result;
import dev.salvo.SalvoException;
import dev.salvo.internal.plan.JobSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of a run's jobs must pass for it to succeed. */
public final class Success {
    public static final Success ALL = new Success("all", null);

    private final String kind;
    private final @Nullable String target;

    private Success(String kind, @Nullable String target) {
        this.kind = kind;
        this.target = target;
    }

    public static Success parse(String rule) {
        if (List.of("all", "first", "last").contains(rule)) {
            return new Success(rule, null);
        }
        for (String kind : List.of("command-", "!command-")) {
            if (rule.startsWith(kind)) {
                return new Success(kind, rule.substring(kind.length()));
            }
        }
        throw new SalvoException(
                "'" + rule + "' is not a success rule; use all, first, last, command-<name> or !command-<name>");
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
                .toList();
        return ran.isEmpty() ? inInputOrder : List.of(ran.get(kind.equals("first") ? 0 : ran.size() - 1));
    }
}
