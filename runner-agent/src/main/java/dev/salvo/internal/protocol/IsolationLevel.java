package dev.salvo.internal.protocol;

/** How far a job is isolated from others, cheapest first. */
public enum IsolationLevel {
    SHARED,
    EXCLUSIVE,
    FRESH
}
