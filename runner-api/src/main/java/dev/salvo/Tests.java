package dev.salvo;

import dev.salvo.internal.kind.test.Finder;
import dev.salvo.internal.kind.test.Selection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A choice of JUnit tests. It is immutable: each setting returns a changed copy.
 *
 * <pre>{@code
 * List<Job> classes = Tests.all().excludeTag("slow").find(salvo, System.err::println);
 * for (Result result : salvo.start(classes, Rules.defaults()).await()) {
 *     TestCase.of(result).forEach(System.out::println);
 * }
 * }</pre>
 *
 * <p>Tests are looked for on the pool's {@linkplain Salvo.Builder#classPath class path}. If it has none, they are those
 * of the Maven project in its working directory.
 */
public final class Tests {
    private final Selection selection;

    private Tests(Selection selection) {
        this.selection = selection;
    }

    /** Returns the choice of every class that Surefire would run. */
    public static Tests all() {
        return new Tests(new Selection(List.of(), List.of(), List.of(), List.of()));
    }

    /**
     * Adds the classes that match a pattern, such as {@code ParserTest}, {@code *IT} or {@code com.acme.db.*}. Once a
     * pattern or a script is added, only those count. A pattern that starts with {@code !} takes classes away instead.
     */
    public Tests matching(String pattern) {
        return new Tests(new Selection(
                plus(selection.patterns(), pattern),
                selection.scripts(),
                selection.includedTags(),
                selection.excludedTags()));
    }

    /** Adds the test classes of a Java source file, which is built with its {@code //DEPS}. */
    public Tests script(Path file) {
        return new Tests(new Selection(
                selection.patterns(),
                plus(selection.scripts(), file),
                selection.includedTags(),
                selection.excludedTags()));
    }

    /** Keeps only the tests that match this JUnit tag expression, or another that was included. */
    public Tests includeTag(String expression) {
        return new Tests(new Selection(
                selection.patterns(),
                selection.scripts(),
                plus(selection.includedTags(), expression),
                selection.excludedTags()));
    }

    /** Leaves out the tests that match this JUnit tag expression. */
    public Tests excludeTag(String expression) {
        return new Tests(new Selection(
                selection.patterns(),
                selection.scripts(),
                selection.includedTags(),
                plus(selection.excludedTags(), expression)));
    }

    /**
     * Discovers the tests, and returns a job for each class, sorted by name, to be run on the same pool. Each
     * {@linkplain Job#expecting expects} the time that its class took last.
     *
     * @param progress told, in a line for the user, before each slow step such as running Maven
     * @throws SalvoException if there are no tests, a pattern matches none, or they cannot be built
     */
    public List<Job> find(Salvo salvo, Consumer<String> progress) {
        return new Finder(selection, salvo.coordinator(), progress)
                .find().stream().map(Job::new).toList();
    }

    private static <T> List<T> plus(List<T> list, T more) {
        List<T> all = new ArrayList<>(list);
        all.add(more);
        return List.copyOf(all);
    }
}
