package dev.salvo.bench;

import java.util.List;

/** Runs Salvo and its peers side by side. Arguments pick suites by name; with none, all run. */
public final class Benchmark {
    private Benchmark() {}

    private static List<Suite> suites() {
        return List.of(
                new SmallScripts(),
                new EverydayScripts(),
                new OwnJvmScripts(),
                new VariedScripts(),
                new JShellFiles(),
                new ChattyScripts(),
                new LittleToGain(),
                new LibraryScripts(),
                new TestSuite(),
                new FunctionCalls(),
                new StayingWarm(),
                new EditLoop(),
                new Growth(),
                new Resuming());
    }

    public static void main(String[] names) throws Exception {
        List<String> known = suites().stream().map(Suite::name).toList();
        if (!known.containsAll(List.of(names))) {
            System.err.println("The suites are: " + String.join(" ", known));
            System.exit(2);
        }
        Table table = new Table();
        for (Suite suite : suites()) {
            if (names.length == 0 || List.of(names).contains(suite.name())) {
                try (Bench bench = new Bench(table)) {
                    suite.run(bench);
                }
            }
        }
        table.notes().forEach(note -> System.out.println("\n" + note));
    }
}
