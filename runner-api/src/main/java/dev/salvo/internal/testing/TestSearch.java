package dev.salvo.internal.testing;

import dev.salvo.SalvoException;
import dev.salvo.internal.cache.CacheArea;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.job.Settings;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.protocol.files.CompileCache;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * One request to find tests, with what the search may use.
 *
 * @param folder the working directory
 * @param progress takes a line for the user before each slow step
 */
public record TestSearch(
        Selection selection, Path folder, PoolContext context, CompileCache cache, Consumer<String> progress) {
    public static TestSearch of(Selection selection, PoolContext context, Consumer<String> progress) {
        Settings settings = context.settings();
        Path folder = context.environment().folder().normalize();
        CompileCache cache = new CompileCache(settings.cache() ? CacheArea.TESTS.in(settings.cacheDirectory()) : null);
        return new TestSearch(selection, folder, context, cache, progress);
    }

    /** What a build tool and its tests get: the pool's environment, with the JDK that they are to use. */
    public Environment environment() {
        return environmentOf(context);
    }

    public static Environment environmentOf(PoolContext context) {
        return context.environment()
                .with(Map.of("JAVA_HOME", context.jdk().home().toString()))
                .with(context.settings().environment());
    }

    public TestHistory history() {
        return context.service(TestHistory.class, pool -> new TestHistory(folder, cache));
    }

    /** The methods that the first attempt at a job is to run. */
    public FailedMethods methodsToRun(TestId id) {
        FailedMethods failed = selection.onlyFailed() && !selection.filtersMethods()
                ? history().failuresOf(id)
                : null;
        return Objects.requireNonNullElse(failed, FailedMethods.WHOLE_CLASS);
    }

    /** Refuses a pattern that matches nothing, so that a misspelt name does not look like a pass. */
    public void requireEachPatternMatched(Collection<String> classes) {
        for (String pattern : ClassFilter.inclusions(selection.patterns())) {
            if (!selection.hasTags() && classes.stream().noneMatch(new ClassFilter(List.of(pattern))::accepts)) {
                throw new SalvoException("found no tests in classes named " + pattern);
            }
        }
    }
}
