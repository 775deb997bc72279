package dev.salvo;

import dev.salvo.internal.kind.maven.MavenTests;
import dev.salvo.internal.kind.test.Finder;
import dev.salvo.internal.kind.test.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Selects JUnit tests to run as jobs. It is immutable: each setting returns a changed copy.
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

    /** Returns a selection of every class that Surefire would run. */
    public static Tests all() {
        return new Tests(Selection.ALL);
    }

    /**
     * Selects the classes that match a pattern. Once a pattern or a script is added, only those are selected.
     *
     * @param pattern such as {@code ParserTest}, {@code *IT} or {@code com.acme.db.*}, where {@code *} is any text and
     *     {@code ?} is one character. A leading {@code !} excludes the matching classes instead. An ending such as
     *     {@code #empty} or {@code #parses*+prints*} selects methods
     */
    public Tests matching(String pattern) {
        return new Tests(selection.plusPattern(pattern));
    }

    /** Adds the test classes of a Java source file, which is built with its {@code //DEPS}. */
    public Tests script(Path file) {
        return new Tests(selection.plusScript(file));
    }

    /** Keeps only the tests that match this JUnit tag expression, or another that was included. */
    public Tests includeTag(String expression) {
        return new Tests(selection.plusIncludedTag(expression));
    }

    /** Leaves out the tests that match this JUnit tag expression. */
    public Tests excludeTag(String expression) {
        return new Tests(selection.plusExcludedTag(expression));
    }

    /**
     * Adds an argument for Maven. It has no effect on tests from a class path or a script.
     *
     * @param argument one word of Maven's command line, such as {@code -Pci} or {@code -Dtest=ParserTest#empty}
     */
    public Tests mavenArgument(String argument) {
        return new Tests(selection.plusMavenArgument(argument));
    }

    /**
     * Says that the Maven build does not read a file or folder in the project, such as a report of the caller's own. A
     * change to any other makes {@link #find} run Maven again.
     */
    public Tests ignoreChangesTo(Path path) {
        return new Tests(selection.plusIgnored(path.toAbsolutePath()));
    }

    /**
     * Discovers the tests, and returns a job for each class. It blocks while they are built and discovered.
     *
     * @param salvo the pool on which the jobs must then be run
     * @param progress receives a line for the user before each slow step, such as running Maven
     * @return at least one job, sorted by class name. Each job's {@linkplain Job#expecting expected duration} is the
     *     time that its class took last. What only Maven can run, or only in one JVM, is a single job
     * @throws SalvoException if there are no tests, they cannot be built, or a pattern matches none and no tag is given
     */
    public List<Job> find(Salvo salvo, Consumer<String> progress) {
        return new Finder(selection, salvo.coordinator(), progress)
                .find(MavenTests::new).stream().map(Job::new).toList();
    }
}
