package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.Salvo;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Gives random variables to {@code java} and to Salvo. {@code -Dseed} and {@code -Drounds} choose others, and more. */
class VariablesIT {
    private static final int ROUNDS = Integer.getInteger("rounds", 2);
    private static final List<String> PARTS_OF_NAMES =
            List.of("a", "B", "_", "7", ".", "-", " ", "%%", "()", "$", "'", "é", "日", "\n", "/");
    private static final List<String> PARTS_OF_VALUES =
            List.of("x", "=", " ", "\n", "\\", "'", "\"", "$HOME", "`id`", "*", "é", "😀", "\u0001", "\t", "%s");

    /** Names that a shell treats as its own. */
    private static final List<String> OF_THE_SHELL = List.of("IFS", "OLDPWD", "PS1", "SHLVL", "_", "PPID");

    /** The first line is from the JDK's copy. The second is from the C library's, which a child process inherits. */
    private static final String SHOW = """
            System.out.println(new TreeMap<>(System.getenv()));
            byte[] inherited = new ProcessBuilder("env", "-0").start().getInputStream().readAllBytes();
            System.out.println(new TreeSet<>(List.of(new String(inherited, "UTF-8").split("\\0"))));""";

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private final Random random = new Random(Long.getLong("seed", 1));

    @Test
    @NeedsProc
    void aScriptAndItsChildHaveTheVariablesThatTheyWouldUnderJava() {
        box.withoutDaemon().script("Show", SHOW);
        for (int round = 0; round < ROUNDS; round++) {
            List<String> variables = variables();
            String expected = with(variables, Sandbox.JDK + "/bin/java", "Show.java");
            for (String way : List.of("", "--isolation fresh", "--daemon", "--daemon --isolation fresh")) {
                assertThat(with(variables, Sandbox.SALVO.toString(), "-q " + way + " Show.java"))
                        .as("salvo %s", way)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void everyKindOfJobGetsANameThatAShellWouldDrop() {
        String print = "System.out.println(System.getenv(\"app.mode\"));";
        box.write("print.jsh", print);
        box.write("Built.java", JBangIT.source("Built", "//JAVA_OPTIONS -verbose:none", print));
        box.write("Warns.java", JBangIT.source("Warns", "//JAVA_OPTIONS -verbose:none", "new Integer(1); " + print));
        box.write("function.sh", "greet");
        List<String> variables = List.of("app.mode=test", "BASH_FUNC_greet%%=() { echo hello; }");
        String salvo = Sandbox.SALVO.toString();

        assertThat(with(variables, salvo, "-q --isolation fresh print.jsh Built.java Warns.java"))
                .isEqualTo("test\n".repeat(3));
        assertThat(with(variables, salvo, "-q --cmd bash function.sh")).isEqualTo("hello\n");
        assertThat(box.onTerminal("env app.mode=test $SALVO -q --isolation fresh print.jsh")
                        .finish()
                        .exited(0)
                        .out())
                .contains("test\r\n");
    }

    @Test
    void jobsWithVariablesOfTheirOwnShareAnAgentOnlyWithTheirLikes() {
        box.script("Plain", "Thread.sleep(20); System.out.print(System.getenv(\"odd.name\"));");
        List<String> values = IntStream.range(0, 24)
                .mapToObj(job -> job / 3 % 2 == 0 ? "null" : "value " + job / 3)
                .toList();
        Job plain = Job.script(box.path("Plain.java"));
        List<Job> jobs = values.stream()
                .map(value -> value.equals("null") ? plain : plain.environment("odd.name", value))
                .toList();

        try (Salvo salvo = Salvo.builder()
                .workers(1)
                .concurrency(3)
                .cacheDirectory(box.cache())
                .display(Display.none().capture(true))
                .build()) {
            Run run = salvo.start(jobs, Rules.defaults());
            List<Result> results = run.await();

            assertThat(run.jobs()).extracting(JobHandle::stdout).containsExactlyElementsOf(values);
            assertThat(results).extracting(Result::isolation).contains(Result.Isolation.SHARED);
        }
    }

    private String with(List<String> variables, String program, String words) {
        List<String> command = new ArrayList<>(List.of("env", "--"));
        command.addAll(variables);
        command.add(program);
        command.addAll(List.of(words.strip().split(" +", -1)));
        return box.launch(command).finish().exited(0).out();
    }

    private List<String> variables() {
        return Stream.concat(
                        OF_THE_SHELL.stream().filter(name -> random.nextBoolean()),
                        Stream.generate(() -> text(PARTS_OF_NAMES, 1)).limit(25))
                .map(name -> name + "=" + text(PARTS_OF_VALUES, 0))
                .toList();
    }

    private String text(List<String> parts, int least) {
        StringBuilder text = new StringBuilder();
        for (int left = least + random.nextInt(5); left > 0; left--) {
            text.append(parts.get(random.nextInt(parts.size())));
        }
        return text.toString();
    }
}
