package dev.salvo.internal.protocol;

/** What a job's standard input is, as far as an agent has to know. */
public enum InputMode {
    /** It is empty, and not worth asking for. */
    NONE,
    /** A stream in the coordinator, which can only be read. */
    STREAM,
    /** A descriptor that other processes read too. Whatever the job does not read has to stay in it. */
    DESCRIPTOR
}
