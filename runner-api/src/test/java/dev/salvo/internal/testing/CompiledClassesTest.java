package dev.salvo.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Salvo concludes from class files: which tests are near a change, what a listing rests on, and which methods can run alone. */
class CompiledClassesTest {
    @TempDir
    Path folder;

    /** Each source is one class of the package {@code demo}. */
    private void compile(String... sources) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none", "-d", folder.toString(), "-cp", folder + ":" + System.getProperty("java.class.path")));
        for (String source : sources) {
            Path file = folder.resolve(source.replaceFirst("(?s).*?(class|interface) (\\w+).*", "$2") + ".java");
            arguments.add(Files.writeString(file, "package demo; import org.junit.jupiter.api.*; " + source)
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(new String[0])))
                .isZero();
    }

    private String digest() throws IOException {
        return Declarations.of(List.of("demo.SumTest"), List.of(folder)).digest();
    }

    private FailedMethods alone(String className, String method) {
        return new FailedMethods(new TreeSet<>(Set.of(method))).runnableAloneIn(className, List.of(folder), "");
    }

    @Test
    void aChangedTestIsNearestThenTheOneNamedAfterTheChangeThenItsUsers() throws IOException {
        compile(
                "class Sum { static class Part { int n = 1; } }",
                "class Mean { Object sum = new Sum(); }",
                "class EditedTest {}",
                "class SumTest {}",
                "class UserTest { Object part = new Sum.Part(); }",
                "class MeanTest { Runnable later = () -> new Mean(); }",
                "class OtherTest {}");
        Map<String, Long> before = new ChangedClasses(List.of(folder)).checksums();
        compile("class Sum { static class Part { int n = 2; } }", "class EditedTest { int n; }", "class OtherTest {}");

        ChangedClasses changed = new ChangedClasses(List.of(folder));
        changed.compareWith(before);

        assertThat(Stream.of("Edited", "Sum", "User", "Mean", "Other")
                        .map(name -> changed.distanceOf("demo." + name + "Test")))
                .containsExactly(0, 1, 2, 3, ChangedClasses.UNRELATED);
    }

    @Test
    void bodiesAndUnrelatedClassesAreNoPartOfTheDeclarations() throws IOException {
        compile("class Sum {}", "class SumTest { void adds() { new Sum(); } }");
        String before = digest();

        compile("class Sum { void more() {} }", "class SumTest { void adds() { Runnable r = () -> new Sum() {}; } }");

        assertThat(digest()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class Base { @Test void inherited() {} }",
                "interface Contract { @Test default void byDefault() {} }",
                "@Test @interface Check {}",
                "class SumTest extends Base implements Contract { @Check void adds() {} class Inner { @Test void inner() {} } }"
            })
    void whateverCanMakeATestIsAPartOfThem(String changed) throws IOException {
        compile(
                "class Base { void inherited() {} }",
                "interface Contract {}",
                "@interface Check {}",
                "class SumTest extends Base implements Contract { @Check void adds() {} class Inner { void inner() {} } }");
        String before = digest();

        compile(changed);

        assertThat(digest()).isNotEqualTo(before);
    }

    @Test
    void aMethodRunsAloneOnlyIfItIsKnownAndNothingOrdersItsClass() throws IOException {
        compile(
                "class Base { @Test void inherited() {} }",
                "class PlainTest extends Base {}",
                "class NamesakeTest extends Base { @Nested class Inner { @Test void inherited() {} } }",
                "@TestMethodOrder(MethodOrderer.MethodName.class) class Ordered extends Base {}",
                "class OrderedTest extends Ordered {}",
                "class LibraryTest extends org.assertj.core.api.Condition<String> { @Test void own() {} }");

        assertThat(alone("demo.PlainTest", "inherited").names()).containsExactly("inherited");
        assertThat(List.of(
                        alone("demo.PlainTest", "a display name"),
                        alone("demo.PlainTest", "initializationError"),
                        alone("demo.OrderedTest", "inherited"),
                        alone("demo.NamesakeTest", "inherited"),
                        alone("demo.LibraryTest", "own")))
                .containsOnly(FailedMethods.WHOLE_CLASS);

        Files.writeString(folder.resolve("junit-platform.properties"), FailedMethods.ORDER_SETTING + "=Mine");
        assertThat(alone("demo.PlainTest", "inherited")).isEqualTo(FailedMethods.WHOLE_CLASS);
    }
}
