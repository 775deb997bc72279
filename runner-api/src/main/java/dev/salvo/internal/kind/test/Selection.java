package dev.salvo.internal.kind.test;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The contents of a {@code Tests}. */
public record Selection(
        List<String> patterns,
        List<Path> scripts,
        List<String> includedTags,
        List<String> excludedTags,
        List<String> mavenArguments,
        List<Path> ignored) {
    public static final Selection ALL = new Selection(List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    public boolean hasTags() {
        return !includedTags.isEmpty() || !excludedTags.isEmpty();
    }

    public Selection plusPattern(String more) {
        return new Selection(plus(patterns, more), scripts, includedTags, excludedTags, mavenArguments, ignored);
    }

    public Selection plusScript(Path more) {
        return new Selection(patterns, plus(scripts, more), includedTags, excludedTags, mavenArguments, ignored);
    }

    public Selection plusIncludedTag(String more) {
        return new Selection(patterns, scripts, plus(includedTags, more), excludedTags, mavenArguments, ignored);
    }

    public Selection plusExcludedTag(String more) {
        return new Selection(patterns, scripts, includedTags, plus(excludedTags, more), mavenArguments, ignored);
    }

    public Selection plusMavenArgument(String more) {
        return new Selection(patterns, scripts, includedTags, excludedTags, plus(mavenArguments, more), ignored);
    }

    public Selection plusIgnored(Path more) {
        return new Selection(patterns, scripts, includedTags, excludedTags, mavenArguments, plus(ignored, more));
    }

    private static <T> List<T> plus(List<T> list, T more) {
        List<T> all = new ArrayList<>(list);
        all.add(more);
        return List.copyOf(all);
    }
}
