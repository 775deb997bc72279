package dev.salvo.internal.wire;

/** How far a job is kept from others, cheapest first. */
public enum Level {
    SHARED,
    EXCLUSIVE,
    FRESH
}
