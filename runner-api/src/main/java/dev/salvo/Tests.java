package dev.salvo;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.testing.BuildOptions;
import dev.salvo.internal.testing.ClassFilter;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.runner.TestFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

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
 * of the project in its working directory.
 *
 * <p>As soon as a test fails, the run's listeners get a {@link Note} whose value is its {@link TestCase}. It may be sent more than once.
 */
public final class Tests {
    private final Selection selection;

    private Tests(Selection selection) {
        this.selection = selection;
    }

    /** Returns a selection of every class that the build would run. */
    public static Tests all() {
        return new Tests(Selection.ALL);
    }

    /**
     * Selects the classes that match a pattern. Once a pattern or a script is added, only those are selected.
     *
     * @param pattern such as {@code ParserTest}, {@code *IT} or {@code com.acme.db.*}, where {@code *} is any text and
     *     {@code ?} is one character. A leading {@code !} excludes the matching classes instead. An ending such as
     *     {@code #empty} or {@code #parses*+prints*} selects methods, and so does a test's name as reports give it,
     *     such as {@code demo.SumTest.adds(int)[2]}
     */
    public Tests matching(String pattern) {
        return new Tests(selection.plusPattern(ClassFilter.fromPrintedName(pattern)));
    }

    /**
     * Adds the test classes of a Java source file, which is built with its {@code //DEPS}. In a Maven or Gradle project, a file that
     * has no JBang directive selects the project's class of that name instead.
     */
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
        return withBuild(build -> build.plusMavenArgument(argument));
    }

    /**
     * Adds an argument for Gradle. With one, Gradle builds the project even if that has a POM too.
     *
     * @param argument one word of Gradle's command line, such as {@code -Pdatabase=h2}
     */
    public Tests gradleArgument(String argument) {
        return withBuild(build -> build.plusGradleArgument(argument));
    }

    /** Adds the project's integration tests and checks, as {@code mvn verify} or {@code gradle check} runs them. */
    public Tests verify() {
        return withBuild(BuildOptions::verifying);
    }

    /**
     * Keeps only the tests that failed when they last ran in this working directory. If none did, {@link #find} returns one job,
     * which passes.
     */
    public Tests onlyFailed() {
        return new Tests(selection.keepingOnlyFailed());
    }

    /** Makes a class fail in the end if it needed a retry to pass, whether Salvo's or the build's own. */
    public Tests failOnFlaky() {
        return new Tests(selection.failingOnFlaky());
    }

    Tests withBuild(UnaryOperator<BuildOptions> change) {
        return new Tests(selection.withBuild(change));
    }

    Selection selection() {
        return selection;
    }

    /**
     * Returns this selection unchanged.
     *
     * @deprecated Salvo now observes which files a build reads, so a change to any other never makes it build again
     */
    @Deprecated
    public Tests ignoreChangesTo(Path path) {
        requireNonNull(path, "path");
        return this;
    }

    /**
     * Discovers the tests, and returns a job for each class. It blocks while they are built and discovered.
     *
     * @param salvo the pool on which the jobs must then be run
     * @param progress receives a line for the user before each slow step, such as a build
     * @return at least one job, sorted by class name. Each job's {@linkplain Job#expecting expected duration} is the
     *     time that its class took last. What only the build tool can run, or only in one JVM, is a single job
     * @throws SalvoException if there are no tests, they cannot be built, or a pattern matches none and no tag is given
     */
    public List<Job> find(Salvo salvo, Consumer<String> progress) {
        return TestFinder.find(selection, salvo.coordinator(), progress).stream()
                .map(Job::new)
                .toList();
    }
}
