package dev.salvo.internal.kind.jbang;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectivesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "///usr/bin/env jbang \"$0\" \"$@\" ; exit $?\nclass A {}",
                "//usr/bin/env jbang \"$0\" \"$@\" ; exit $?",
                "#!/usr/bin/env jbang\n",
                "package a;\r\n//DEPS a:b:1\r\n",
                "//PREVIEW\r\n",
                "package a;\r//DEPS a:b:1\rclass A {}",
                "class A {}\n//JAVA\t21+",
                "  @Grab(\"a:b:1\")\nclass A {}"
            })
    void aDirectiveOrAFirstLineMakesAJBangScript(String text) {
        assertThat(Directives.anyIn(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "//",
                "// DEPS a:b:1",
                "  //DEPS a:b:1",
                "//DEPS",
                "//MAIN \n",
                "//TODO this",
                "//JAVA program to sort",
                "//MAIN starts here",
                "//JAVADOC is missing",
                "/// Works with jbang too.",
                "#!/usr/bin/java --source 17",
                "class A {}\n///usr/bin/env jbang",
                "String s = \"@Grab(\";"
            })
    void anyOtherCommentLeavesAFilePlain(String text) {
        assertThat(Directives.anyIn(text)).isFalse();
    }
}
