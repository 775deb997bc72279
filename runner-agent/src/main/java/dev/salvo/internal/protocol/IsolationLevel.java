package dev.salvo.internal.protocol;

/** How far a job is kept from others, cheapest first. */
public enum IsolationLevel {
    SHARED,
    EXCLUSIVE,
    FRESH
}
