package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Salvo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gives random patterns of reading to {@code java} and to Salvo. {@code -Dseed} and {@code -Dpatterns} choose others, and more. */
class InputIT {
    private static final int PATTERNS = Integer.getInteger("patterns", 2);

    /** Less than a pipe holds on any system, so that all of it is there before the first read. */
    private static final int PIPED_BYTES = 16_000;

    private static final int FILE_BYTES = 600_000;

    /** Each argument is a letter for a call, and a size. */
    private static final String READER = """
            import java.io.*;
            import java.util.*;
            public class Reads {
                public static void main(String[] args) throws Exception {
                    while (!new File("ready").exists()) Thread.sleep(5);
                    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in));
                    Scanner words = new Scanner(System.in);
                    for (String step : args) {
                        byte[] bytes = new byte[Integer.parseInt(step.substring(1))];
                        try {
                            System.out.println(step + " " + switch (step.charAt(0)) {
                                case 'b' -> System.in.read();
                                case 'r' -> System.in.read(bytes) + " " + Arrays.hashCode(bytes);
                                case 'n' -> Arrays.hashCode(System.in.readNBytes(bytes.length));
                                case 'a' -> System.in.available();
                                case 'l' -> lines.readLine();
                                case 'y' -> lines.ready();
                                case 'w' -> words.hasNext() ? words.next() : null;
                                default -> System.in.skip(bytes.length);
                            });
                        } catch (IOException e) {
                            System.out.println(step + " " + e);
                        }
                    }
                }
            }
            """;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private final Random random = new Random(Long.getLong("seed", 1));

    @BeforeEach
    void writeReader() {
        box.write("Reads.java", READER);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLoneScriptReadsAndLeavesWhatItWouldUnderJava(boolean piped) {
        compileReader();
        String line =
                piped ? "rm -f ready; { cat data; : >ready; } | { %s; cksum; }" : ": >ready; { %s; cksum; } <data";
        for (int pattern = 0; pattern < PATTERNS; pattern++) {
            box.write("data", text(piped ? PIPED_BYTES : FILE_BYTES));
            String steps = String.join(" ", steps("brnalyws", piped ? PIPED_BYTES : FILE_BYTES));
            List<String> expected = box.shell(line.formatted("\"$JAVA_HOME/bin/java\" -cp classes Reads " + steps))
                    .exited(0)
                    .lines();
            for (String way : List.of("", "--isolation fresh", "--daemon", "--daemon --isolation fresh")) {
                Ended ended = box.shell(line.formatted("\"$SALVO\" " + way + " Reads.java -- " + steps));
                assertThat(ended.exited(0).lines())
                        .as("salvo %s: %s", way, ended.err())
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void scriptsThatShareAnAgentReadWhatTheyWouldUnderJava() throws IOException {
        compileReader();
        List<Job> jobs = new ArrayList<>();
        for (int pattern = 0; pattern < 4 * PATTERNS; pattern++) {
            box.write("data" + pattern, text(PIPED_BYTES));
            jobs.add(Job.script(box.path("Reads.java"))
                    .arguments(steps("brnalyw", PIPED_BYTES))
                    .input(Job.Input.PIPE));
        }
        try (Salvo salvo = Salvo.builder()
                .workers(1)
                .concurrency(jobs.size())
                .directory(box.folder())
                .cacheDirectory(box.cache())
                .display(Display.none().capture(true))
                .build()) {
            List<JobHandle> handles = salvo.start(jobs, Rules.defaults()).jobs();
            for (JobHandle handle : handles) {
                try (OutputStream input = handle.stdin()) {
                    input.write(Files.readAllBytes(box.path("data" + handle.index())));
                }
            }
            box.write("ready", "");

            for (JobHandle handle : handles) {
                assertThat(handle.result().join().isolation()).isEqualTo(Result.Isolation.SHARED);
                String java = "\"$JAVA_HOME/bin/java\" -cp classes Reads "
                        + String.join(" ", jobs.get(handle.index()).arguments());
                assertThat(handle.stdout())
                        .isEqualTo(box.shell(java + " <data" + handle.index()).out());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--daemon"})
    void aLineThatArrivesAfterTheLastReadIsLeftInThePipe(String way) {
        box.script("First", """
                System.out.println("got " + new Scanner(System.in).nextLine());
                touch("read");
                await("sent");""");

        Ended ended = box.shell("{ echo a; until [ -e read ]; do sleep 0.02; done; echo b; : >sent; }"
                + " | { \"$SALVO\" " + way + " First.java; echo \"left $(cat)\"; }");

        assertThat(ended.exited(0).lines()).containsExactly("got a", "left b");
    }

    @Test
    void aLoneJobReadsAndWritesProcessSubstitutionsWhichSeveralJobsCannotShare() {
        box.script("Copy", """
                for (int twice = 0; twice < 2; twice++) {
                    try (InputStream in = new FileInputStream(args[0]);
                            OutputStream out = new FileOutputStream(args[1].substring("--to=".length()))) {
                        in.transferTo(out);
                    }
                }""");
        box.write("lone", "\"$SALVO\" \"$@\" -- <(seq 100000) --to=>(cksum)");
        String sum = box.shell("seq 100000 | cksum").out();

        assertThat(box.shell("bash lone Copy.java | cat").out()).isEqualTo(sum);
        assertThat(box.shell("bash lone --isolation fresh Copy.java | cat").out())
                .isEqualTo(sum);
        assertThat(box.shell("bash lone Copy.java Copy.java").exited(2).err()).contains("there are 2 jobs");
        assertThat(box.shell("bash lone --watch Copy.java").exited(2).err()).contains("--watch runs it again");
    }

    @Test
    @NeedsProc
    void aLoneJobReadsEachDescriptorThatItsArgumentsName() {
        box.script(
                "Cat", "for (String file : args[0].split(\",\")) System.out.print(Files.readString(Path.of(file)));");
        box.write("file", "three\n");
        box.write("run", "\"$SALVO\" Cat.java -- <(echo one),<(echo two),/dev/fd/3 3<file");

        assertThat(box.shell("bash run").exited(0).lines()).containsExactly("one", "two", "three");
    }

    private void compileReader() {
        box.shell("\"$JAVA_HOME/bin/javac\" -d classes Reads.java").exited(0);
    }

    private String text(int bytes) {
        return random.ints(bytes, 0, 12)
                .mapToObj(index -> "abcdefghi  \n".substring(index, index + 1))
                .collect(Collectors.joining());
    }

    /** Sizes are spread over all orders of magnitude, so that they fall on either side of each buffer's. */
    private List<String> steps(String calls, int bytes) {
        List<String> steps = new ArrayList<>();
        for (int left = 2 + random.nextInt(14); left > 0; left--) {
            steps.add(calls.charAt(random.nextInt(calls.length())) + ""
                    + (int) Math.pow(bytes, Math.sqrt(random.nextDouble())));
        }
        return steps;
    }
}
