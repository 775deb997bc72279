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
        Side java = bench.side(Bench.twoAtATime("ls varied/*.java | head -20", "java"))
                .sampleOf(10);
        Side cold = bench.cold("salvo -j 2 varied");
        Side cached = bench.cached("salvo -j 2 varied");
        Side.alternate(java, cold, cached);
        bench.compare("200 varied scripts, cold", SmallScripts.XARGS, java, cold, 20);
        bench.compare("200 varied scripts, cached", SmallScripts.XARGS, java, cached, 60);
    }
}
