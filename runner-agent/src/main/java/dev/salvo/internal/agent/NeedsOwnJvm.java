package dev.salvo.internal.agent;

/** Says that only a new process can give a job's true result. The message is the reason, for the report. */
public final class NeedsOwnJvm extends Exception {
    private static final long serialVersionUID = 1L;

    public NeedsOwnJvm(String why) {
        super(why, null, false, false);
    }
}
