package dev.salvo.internal.schedule;

/** Starts attempts. It is called on the scheduler's thread, and reports to the attempt there, but never at once. */
public interface Launcher {

    /**
     * Begins an attempt, which must be told exactly once that it {@linkplain Attempt#ended ended}.
     *
     * @param crowded whether there are more jobs at once than workers, so that agents should be shared
     */
    Execution launch(Attempt attempt, boolean crowded);
}
