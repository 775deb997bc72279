package dev.salvo.internal.compose;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The result with which a step ends its graph. */
public record Halt(@Nullable Object value) implements Serializable {}
