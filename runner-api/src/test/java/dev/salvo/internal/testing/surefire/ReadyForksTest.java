package dev.salvo.internal.testing.surefire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.internal.os.Environment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadyForksTest {
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            -Xmx512m true
            -Dfile.encoding=UTF-8 true
            -XX:+UseSerialGC true
            --add-opens=java.base/java.lang=ALL-UNNAMED true
            -javaagent:/r/org.jacoco.agent-0.8.14-runtime.jar=destfile=x.exec true
            -javaagent:/r/org.jacoco.agent-0.8.2-runtime.jar false
            -javaagent:/r/aspectjweaver-1.9.jar false
            -agentlib:jdwp=transport=dt_socket,server=y false
            -Xbootclasspath/a:target/classes false
            -XX:SharedArchiveFile=tests.jsa false
            -Djava.system.class.loader=demo.Loader false
            --patch-module=java.base=target/patch false
            @target/options false
            """)
    void aForkStandsByOnlyIfItsOptionsReadNothingOfTheProjectAsItBoots(String option, boolean allowed) {
        assertThat(ReadyForks.canStandBy(command(List.of("/jdk/bin/java", option, "-jar", ForkSpec.JAR), Map.of())))
                .isEqualTo(allowed);
        assertThat(ReadyForks.canStandBy(
                        command(List.of("/jdk/bin/java", ForkSpec.ARGUMENT_FILE), Map.of("JAVA_TOOL_OPTIONS", option))))
                .isEqualTo(allowed);
    }

    private static ForkCommand command(List<String> words, Map<String, String> variables) {
        return new ForkCommand(words, List.of(), "", "", Environment.of(Path.of("/"), variables), 1);
    }
}
