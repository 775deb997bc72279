package dev.salvo.cli.options;

import dev.salvo.Display;
import dev.salvo.SalvoException;
import dev.salvo.Tests;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Which tests run, and whose output is shown. */
public final class TestOptions {
    static final Flag VERIFY = Flag.of("verify", "", "run integration tests too: mvn verify, gradle check");
    static final Flag INCLUDE_TAG = Flag.of("include-tag", "TAGS", "run only tests that match this tag expression");
    static final Flag EXCLUDE_TAG = Flag.of("exclude-tag", "TAGS", "leave out tests that match this tag expression");
    static final Flag SHOW_OUTPUT = Flag.of("show-output", "", "print the output of passing classes too");

    static final Flag FAILED = Flag.of("failed", "", "run only the tests that failed when they last ran")
            .excluding(RecordOptions.SHARD);
    static final Flag FAIL_ON_FLAKY = Flag.of("fail-on-flaky", "", "fail if a test passes only on a retry");

    public static final Group GROUP =
            new Group("Tests", List.of(VERIFY, FAILED, INCLUDE_TAG, EXCLUDE_TAG, FAIL_ON_FLAKY, SHOW_OUTPUT));

    private TestOptions() {}

    public static Tests tests(Arguments arguments) {
        if (arguments.hasOnCommandLine(VERIFY) && arguments.has(LaunchOptions.CLASS_PATH)) {
            throw new SalvoException(
                    VERIFY + " is for Maven or Gradle, which " + LaunchOptions.CLASS_PATH + " does without");
        }
        Tests tests = BuildToolOptions.apply(
                arguments, arguments.has(VERIFY) ? Tests.all().verify() : Tests.all());
        for (String operand : arguments.operands()) {
            if (operand.isEmpty()) {
                throw new SalvoException("an operand is empty");
            }
            tests = isSource(operand, arguments) ? tests.script(Path.of(operand)) : tests.matching(operand);
        }
        tests = arguments.has(FAILED) ? tests.onlyFailed() : tests;
        tests = arguments.has(FAIL_ON_FLAKY) ? tests.failOnFlaky() : tests;
        for (String expression : expressions(arguments, INCLUDE_TAG)) {
            tests = tests.includeTag(expression);
        }
        for (String expression : expressions(arguments, EXCLUDE_TAG)) {
            tests = tests.excludeTag(expression);
        }
        return tests;
    }

    private static boolean isSource(String operand, Arguments arguments) {
        return arguments.environment().isFile(operand)
                ? operand.matches("(?s).*\\.(java|kt|groovy|scala)") || operand.contains("/")
                : operand.matches("[^*?!]*\\.java");
    }

    /** The folders that hold the tests' sources: those of the files that are named, and the project's if that may be used. */
    public static List<Path> projects(Arguments arguments) {
        List<Path> places = new ArrayList<>();
        arguments.operands().stream()
                .filter(operand -> isSource(operand, arguments))
                .map(Path::of)
                .forEach(places::add);
        if (!arguments.has(LaunchOptions.CLASS_PATH)
                && (places.isEmpty()
                        || places.size() < arguments.operands().size()
                        || places.stream().anyMatch(file -> file.toString().matches("(.*/)?src/.*")))) {
            places.add(LaunchOptions.directory(arguments)
                    .resolve(arguments.get(BuildToolOptions.FILE).orElse("")));
        }
        places.replaceAll(arguments.environment()::resolve);
        places.replaceAll(
                place -> place.resolve(Files.isDirectory(place) ? "" : "..").normalize());
        return places;
    }

    /** The entries of {@code --class-path}, with a wildcard's folder in its place. */
    public static List<Path> classPath(Arguments arguments) {
        return Arrays.stream(arguments.get(LaunchOptions.CLASS_PATH).orElse("").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> arguments.environment().resolve(entry.replaceFirst("\\*$", "")))
                .toList();
    }

    /** What is printed unless {@code --ordered} or {@code --chunked} is given. */
    public static Display display(Arguments arguments) {
        if (arguments.has(SHOW_OUTPUT) || arguments.has(DebugOption.DEBUG) || arguments.has(OutputOptions.RAW)) {
            return Display.interleaved();
        }
        // A build tool fails no test for printing much, and buffered output waits on disk.
        return (arguments.has(OutputOptions.VERBOSE) ? Display.chunked() : Display.failures())
                .maxBuffer(Long.MAX_VALUE);
    }

    /** No tag can hold a comma, so it separates expressions, as in Surefire's {@code groups}. */
    private static List<String> expressions(Arguments arguments, Flag flag) {
        return arguments.all(flag).stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .toList();
    }
}
