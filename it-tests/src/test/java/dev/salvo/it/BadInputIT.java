package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --worker 2                           | Did you mean --workers?
            --workers 0                          | --workers: workers must be at least 1
            -j many                              | 'many' is not a whole number
            --timeout soon                       | 'soon' is not a duration
            --ordered --chunked                  | contradict each other
            --hide nobody                        | 'nobody'
            --success command-7                  | '7'
            -i --default-input-target nobody     | 'nobody'
            --kill-signal SIGNOPE                | 'SIGNOPE'
            -c purplish                          | 'purplish'
            -p {name}:{nope}                     | --prefix: a prefix cannot show {nope}
            --cwd nowhere                        | nowhere is not a folder
            --report /dev/null/report.json       | cannot write
            sh:true; ::: ls                      | ends in an operator
            --after 0:nobody                     | --after: 'nobody' is neither
            sh:a --after 0:1 --after 1:0         | in a circle: 1 after 0 after 1
            sh:a --after 1:0 --ready 0:up -j1    | need 2 slots, and have 1
            Missing.java                         | cannot read Missing.java: no such file
            no*.java                             | no file matches no*.java
            @empty.txt                           | the list empty.txt is empty
            Huge.java                            | the limit of 16 MiB
            """)
    void badInputIsOneLineAndNothingRuns(String words, String complaint) throws IOException {
        box.write("empty.txt", "\n");
        try (RandomAccessFile huge = new RandomAccessFile(box.path("Huge.java").toFile(), "rw")) {
            huge.setLength(17 << 20);
        }
        box.salvo(Stream.concat(Stream.of("sh:touch ran"), Stream.of(words.split(" ")))
                        .toArray(String[]::new))
                .refused(complaint);
        assertThat(box.path("ran")).doesNotExist();
    }

    @Test
    void tooManyJobsAreRefusedAtOnce() {
        box.write("list.txt", "sh:true\n".repeat(2000));
        box.shell("$SALVO @list.txt ::: $(seq 501)").refused("the limit of 1000000");
    }

    @Test
    void aListThatIsTooLongForTheLimitOrForTheHeapIsRefusedInOneLine() {
        box.env("SALVO_OPTS", "-Xmx256m");
        box.write("list.txt", "sh:true\n".repeat(1_100_000));
        box.salvo("@list.txt").refused("the limit of 1000000");
        box.write("list.txt", "sh:true\n".repeat(900_000));
        box.salvo("@list.txt").refused("900000 jobs need about", "SALVO_OPTS=-Xmx");
    }

    @Test
    void aRunThatFillsTheHeapAllTheSameEndsInOneLine() {
        box.env("SALVO_OPTS", "-Xmx40m").write("list.txt", ("sh:true " + "x".repeat(1000) + "\n").repeat(15_000));
        box.salvo("@list.txt").refused("out of memory", "SALVO_OPTS=-Xmx");
    }

    @Test
    void aRuntimeWithNoCompilerIsNamed() {
        box.script("A", "");
        box.env("SALVO_OPTS", "--limit-modules=java.base,java.logging");
        assertThat(box.salvo("A.java").exited(2).err()).contains("has no compiler");
    }

    @Test
    void aChangeOfUserThatIsNotPermittedRunsNothing() {
        boolean root = box.shell("id -u").out().strip().equals("0");
        String withoutTheRight = root ? "setpriv --bounding-set=-setuid,-setgid " : "";
        box.shell(withoutTheRight + "$SALVO --uid 4711 'sh:echo ran'").refused("cannot run jobs as uid 4711");
    }
}
