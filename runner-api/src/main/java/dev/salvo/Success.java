package dev.salvo;

import static java.util.Objects.requireNonNull;

/** Which of a run's jobs must pass for the run to succeed, as in {@code Rules.defaults().success(Success.only("test"))}. */
public final class Success {
    private final String rule;

    private Success(String rule) {
        this.rule = rule;
    }

    /** Returns the rule that every job must pass. It is the default. */
    public static Success all() {
        return new Success("all");
    }

    /** Returns the rule that the first job to end must pass. */
    public static Success first() {
        return new Success("first");
    }

    /** Returns the rule that the last job to end must pass. */
    public static Success last() {
        return new Success("last");
    }

    /**
     * Returns the rule that only the named jobs must pass.
     *
     * @param job a name, or an index from 0; {@link Salvo#start} throws {@link SalvoException} if no job has it
     */
    public static Success only(String job) {
        return new Success("command-" + requireNonNull(job, "job"));
    }

    /**
     * Returns the rule that all jobs must pass but the named ones.
     *
     * @param job a name, or an index from 0; {@link Salvo#start} throws {@link SalvoException} if no job has it
     */
    public static Success allBut(String job) {
        return new Success("!command-" + requireNonNull(job, "job"));
    }

    /** Returns the rule as {@link Rules#success(String)} and the command's {@code --success} take it. */
    @Override
    public String toString() {
        return rule;
    }
}
