package dev.salvo.internal.job;

/** Where a job's standard input comes from: nowhere, the coordinator's own, or what the caller writes. */
public enum InputSource {
    EMPTY,
    INHERIT,
    PIPE
}
