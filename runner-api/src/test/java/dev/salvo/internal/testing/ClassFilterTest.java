package dev.salvo.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassFilterTest {
    @ParameterizedTest
    @CsvSource({
        "!Other, a.b.TestIt, true",
        "!Other, a.b.SumTestCase, true",
        "!Other, a.b.SumIT, false",
        "!Other, a.Tests.Data, false",
        "!Other, a.SumTest$InnerTest, false",
        "!Sum*, a.SumTest, false",
        "SumTest, a.b.SumTest, true",
        "SumTest, a.b.CheckSumTest, false",
        "SumTest#adds, a.b.SumTest, true",
        "SumTest#adds, a.b.OtherTest, false",
        "SumTest.java, a.b.SumTest, true",
        "a.*, a.b.Any, true",
        "a.*Test, a.b.SumTest, true",
        "Sum$Inner, a.Sum$Inner, true",
        "**/db/*Check.java, a.db.RowCheck, true",
        "**/db/*Check.java, a.db.deep.RowCheck, false",
        "a/**/*.java, a.Row, true",
        "%regex[.*/db/.*Row.class], a.db.BigRow, true"
    })
    void patternsOfSalvoAndOfSurefirePickClasses(String pattern, String className, boolean accepted) {
        assertThat(new ClassFilter(List.of(pattern)).accepts(className)).isEqualTo(accepted);
    }

    @ParameterizedTest
    @CsvSource({
        "Sum*#add*+is?, adds, true",
        "Sum*#add*+is?, isA, true",
        "Sum*#add*+is?, isAb, false",
        "Sum*#a.c, abc, false"
    })
    void methodsAreGlobsJoinedByPlus(String pattern, String method, boolean chosen) {
        assertThat(method.matches(new ClassFilter(List.of(pattern)).methodsOf("a.SumTest")))
                .isEqualTo(chosen);
    }

    @Test
    void aPatternForTheWholeClassWinsOverItsMethods() {
        assertThat(new ClassFilter(List.of("SumTest#adds", "Sum*")).methodsOf("a.SumTest"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            demo.SumTest.adds demo.SumTest#adds
            SumTest.adds(int,String)[2] SumTest#adds
            demo.SumTest$Big.adds[0] demo.SumTest$Big#adds
            demo.SumTest.Adds demo.SumTest#Adds
            demo.SumTest$Big.Adds demo.SumTest$Big#Adds
            demo.SumTest.adds$two demo.SumTest#adds$two
            'demo.SumTest.adds two numbers' 'demo.SumTest#adds two numbers'
            demo.SumTest.initializationError demo.SumTest
            demo.SumTest demo.SumTest
            com.Acme.SumTest com.Acme.SumTest
            SumTest.java SumTest.java
            demo.Sum*.adds demo.Sum*.adds
            """)
    void aPrintedNameBecomesAPatternAndAPatternStays(String given, String pattern) {
        assertThat(ClassFilter.fromPrintedName(given)).isEqualTo(pattern);
    }
}
