package dev.salvo.internal.agent.isolation;

/** Thrown when a job must run in a fresh JVM. The message is the reason, for the report. */
public final class NeedsOwnJvm extends Exception {
    private static final long serialVersionUID = 1L;

    private final byte[] prepared;

    public NeedsOwnJvm(String why) {
        this(why, new byte[0]);
    }

    /** With what the coordinator's half of the kind needs in order to start that process without compiling again. */
    public NeedsOwnJvm(String why, byte[] prepared) {
        super(why, null, false, false);
        this.prepared = prepared;
    }

    public byte[] prepared() {
        return prepared;
    }
}
