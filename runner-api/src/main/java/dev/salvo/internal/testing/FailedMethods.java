package dev.salvo.internal.testing;

import dev.salvo.Result;
import dev.salvo.TestCase;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The methods of one test class that have failed.
 *
 * @param names none if the class failed as a whole
 */
public record FailedMethods(SortedSet<String> names) {
    public static final FailedMethods WHOLE_CLASS = new FailedMethods(Collections.emptySortedSet());

    /** The ways in which JUnit, TestNG and Spock let one test build on another. */
    private static final Pattern ORDERING = Pattern.compile(
            "TestMethodOrder|FixMethodOrder|OrderWith|TestInstance|Stepwise|Test\\.(dependsOnMethods|dependsOnGroups|priority)");

    /** The setting by which Jupiter orders the methods of every class. */
    static final String ORDER_SETTING = "junit.jupiter.testmethod.order.default";

    /** What failed in a job that did not pass. One that crashed or timed out has failed as a whole. */
    public static FailedMethods of(Result failed) {
        if (failed.status() != Result.Status.FAILED || !(failed.value() instanceof TestLog log) || !log.isComplete()) {
            return WHOLE_CLASS;
        }
        List<TestCase> failures =
                log.parts(failed).stream().filter(TestLog::isFailure).toList();
        // Any other reason tells of more than these tests, such as a JVM that crashed after them.
        if (!Objects.equals(
                failed.reason(), TestResults.ofFailures(failures.size()).reason())) {
            return WHOLE_CLASS;
        }
        // No pattern for this class reaches a nested class that it has inherited.
        if (!failures.stream().allMatch(test -> ClassNames.isWithin(test.className(), failed.source()))) {
            return WHOLE_CLASS;
        }
        return new FailedMethods(
                failures.stream().map(FailedMethods::methodOf).collect(Collectors.toCollection(TreeSet::new)));
    }

    /** A test's name is that of its method, which parameter types or an index may follow. */
    static String methodOf(TestCase test) {
        return test.name().split("[(\\[{]", 2)[0];
    }

    public boolean isWholeClass() {
        return names.isEmpty();
    }

    /**
     * These methods if they can run without the others of their class, and otherwise the whole class.
     *
     * @param settings all the options and properties of the tests' JVM, as one text
     */
    public FailedMethods runnableAloneIn(String className, List<Path> classPath, String settings) {
        try {
            if (isWholeClass() || settings.contains(ORDER_SETTING) || ordersAllMethods(classPath)) {
                return WHOLE_CLASS;
            }
            Declarations declared = Declarations.of(List.of(className), classPath);
            boolean known = names.stream().allMatch(name -> name.matches("\\w+") && declared.declaresOnce(name));
            return known && !declared.hasAnnotation(ORDERING) && !declared.inheritsFromLibrary(className)
                    ? this
                    : WHOLE_CLASS;
        } catch (IOException unreadable) {
            return WHOLE_CLASS;
        }
    }

    private static boolean ordersAllMethods(List<Path> classPath) throws IOException {
        for (Path folder : classPath) {
            Path settings = folder.resolve("junit-platform.properties");
            if (settings.toFile().isFile() && SourceText.read(settings).contains(ORDER_SETTING)) {
                return true;
            }
        }
        return false;
    }
}
