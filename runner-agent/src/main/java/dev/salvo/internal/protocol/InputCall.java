package dev.salvo.internal.protocol;

/** The methods of {@link java.io.InputStream} that an agent has the coordinator call on a job's standard input. */
public enum InputCall {
    READ,
    AVAILABLE,
    /** Only for {@link InputMode#DESCRIPTOR}. A negative count gives back what was read ahead from a file. */
    SKIP
}
