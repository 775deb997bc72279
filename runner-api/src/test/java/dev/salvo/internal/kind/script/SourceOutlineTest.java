package dev.salvo.internal.kind.script;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceOutlineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public static void main(String[] a) { main(a); } }                      | A
            package p; import q.R; record B() {} public final class C { void main() {} }      | C
            @Named(A.class) interface D { static void main(String... a) {} }                  | D
            record Point(int x) {} void main() { System.out.println(1); }                     | Main
            class Misspelt { public static void mian(String[] a) {} }                         | Misspelt
            """)
    void aJavaFileIsNamedAfterItsClass(String text, String name) {
        SourceOutline outline = new SourceOutline(text);
        assertThat(outline.isJavaFile()).isTrue();
        assertThat(outline.className()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "System.out.println(1)",
                "import java.time.*\nprintln(Year.now())",
                "class A {}\nprintln(A.class)",
                "println(1)\nclass A {}",
                "class A { static void main() {} }\nA.main()",
                "void main() {}\nmain()",
                "for (;;) { break; }"
            })
    void statementsAreSnippets(String text) {
        assertThat(new SourceOutline(text).isJavaFile()).isFalse();
    }

    @Property(seed = "13", tries = 300)
    void commentsAndLiteralsDecideNothing(@ForAll("misleading") String text) {
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
        String noise = "// " + text + "\n/* " + text + " */ String s = \"" + escaped + "\" + '\"' + \"\"\"\n" + escaped
                + "\"\"\";\n";
        assertThat(new SourceOutline(noise).isJavaFile()).isFalse();
        assertThat(new SourceOutline(noise + "void main() {}").isJavaFile()).isTrue();
    }

    @Provide
    Arbitrary<String> misleading() {
        return Arbitraries.of("void main(", "main()", "class A", "{", "}", "\"", "'", "\\", "//", " ")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }
}
