package dev.salvo.cli.options;

import dev.salvo.cli.terminal.Terminal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** {@code --help} and {@code --version}. */
public final class Help {
    static final Flag HELP = Flag.of("help h", "", "show this help");
    static final Flag VERSION = Flag.of("version", "", "show the version");

    public static final Group GROUP = new Group("Other", List.of(HELP, VERSION));

    private static final int COLUMN = 26;

    private Help() {}

    /** Prints the help or the version, and returns true, if the command line asks for one. */
    public static boolean answer(Arguments arguments, Terminal terminal, Supplier<String> help) {
        if (arguments.hasOnCommandLine(HELP)) {
            terminal.print(help.get());
        } else if (arguments.hasOnCommandLine(VERSION)) {
            terminal.print("salvo " + Help.class.getPackage().getImplementationVersion() + "\n");
        } else {
            return false;
        }
        return true;
    }

    public static String forScripts(List<Group> groups) {
        Flag[] common = {
            PoolOptions.CONCURRENCY,
            LaunchOptions.SHELL,
            OutputOptions.NAMES,
            OutputOptions.ORDERED,
            ControlOptions.FAIL_FAST,
            ControlOptions.KILL_OTHERS,
            ControlOptions.TIMEOUT,
            RecordOptions.REPORT
        };
        return """
                Salvo runs Java scripts, tests and commands in parallel on warm JVMs.

                Usage: salvo [options] <script>... [::: <value>...] [-- <argument>...]
                       salvo test [options] [<class or pattern>...]
                       salvo merge [options] <report.json>...
                       salvo cache dir|clean

                Examples:
                  salvo scripts/                            run a folder of scripts
                  salvo -j 4 --ordered 'checks/*.java'      four at a time, output in order
                  salvo Resize.java ::: *.png -- --small    once for each picture
                  salvo --shell -k -n web,db ./web ./db     two commands; stop both if one ends
                  salvo --code 'println(6 * 7)'             a snippet
                  salvo --daemon Hello.java                 stay warm for the next command
                  salvo --watch Server.java                 run again on each save
                """ + list(List.of(new Group("Most used", List.of(common)))) + """

                A script is a file, a folder, a quoted glob, @list.txt, "File.java arg...",
                jbang:<alias>, npm:<script>, sh:<command>, or - for standard input.
                Each runs once for each value after :::, or for each line of :::: <file>.
                Several lists give every combination; :::+ pairs a list with the one before.
                Long options can be set in the environment: SALVO_FAIL_FAST=true.
                """
                + list(groups.stream().map(group -> group.without(common)).toList());
    }

    public static String forTests(List<Group> groups) {
        return """
                Runs JUnit test classes in parallel on warm JVMs, the likeliest failures first.

                Usage: salvo test [options] [<class, pattern or script>...]

                Tests are found on --class-path, or else by asking Maven or Gradle.
                A pattern is a name such as ParserTest, ParserTest#empty, '*IT' or '!*Slow*'.
                With none, the classes are named Test*, *Test, *Tests or *TestCase.
                """ + list(groups) + """

                Examples:
                  salvo test                                  this Maven project's tests
                  salvo test --class-path 'build:lib/*'       the tests on a class path
                  salvo test ParserTest.java                  a script with @Test methods
                  salvo test --shard 2/4 --report 2.json      the second of four shards
                """;
    }

    public static String forMerge(List<Group> groups) {
        return """
                Joins the reports of a run's shards into one report, summary and exit code.

                Usage: salvo merge [options] <report.json>...

                A missing, repeated or mismatched shard is an error. In a checkout of the
                project, it also runs the coverage reports and checks that the shards skipped.
                """ + list(groups);
    }

    /** The groups' options in two columns, each group after an empty line. */
    private static String list(List<Group> groups) {
        StringBuilder text = new StringBuilder();
        for (Group group : groups) {
            text.append('\n').append(group.title()).append(":\n");
            for (Flag flag : group.flags()) {
                String names = flag.names().stream()
                        .sorted(Comparator.comparing(name -> name.length() > 1))
                        .map(Flag::dashed)
                        .collect(Collectors.joining(", "));
                String left = ("  " + names + (flag.hasOptionalValue() ? "" : " ") + flag.value()).stripTrailing();
                text.append(left)
                        .append(
                                left.length() < COLUMN - 1
                                        ? " ".repeat(COLUMN - left.length())
                                        : "\n" + " ".repeat(COLUMN));
                text.append(flag.help()).append('\n');
            }
        }
        return text.toString();
    }
}
