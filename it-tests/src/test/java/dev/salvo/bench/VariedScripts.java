package dev.salvo.bench;

import java.util.List;

/** Scripts that use files, regular expressions, executors and dates, each with a class named {@code Main}. */
final class VariedScripts implements Suite {

    @Override
    public String name() {
        return "varied";
    }

    @Override
    public void run(Bench bench) throws Exception {
        for (String kind : List.of("files", "patterns", "executors", "dates")) {
            bench.generate(kind + ".java.in", 50, "varied/%02d-" + kind + ".java");
        }
        Bench.Timed java = bench.time(1, Bench.twoAtATime("ls varied/*.java | head -20", "java"))
                .times(10);
        bench.compareSample("200 varied scripts, cold", SmallScripts.XARGS, java, bench.cold("salvo -j 2 varied"), 20);
        bench.compareSample(
                "200 varied scripts, cached", SmallScripts.XARGS, java, bench.cached("salvo -j 2 varied"), 60);
    }
}
