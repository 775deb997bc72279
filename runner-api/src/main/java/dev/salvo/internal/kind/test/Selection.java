package dev.salvo.internal.kind.test;

import java.nio.file.Path;
import java.util.List;

/** The contents of a {@code Tests}. */
public record Selection(
        List<String> patterns, List<Path> scripts, List<String> includedTags, List<String> excludedTags) {
    boolean hasTags() {
        return !includedTags.isEmpty() || !excludedTags.isEmpty();
    }
}
