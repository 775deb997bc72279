package dev.salvo.internal.compose;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a graph ended, with the parts that the public {@code Graph.Outcome} describes. */
public record GraphResult(
        Map<String, Object> values,
        Map<String, Throwable> failures,
        Set<String> skipped,
        @Nullable String haltedBy) {}
