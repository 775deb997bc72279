package dev.salvo.bench;

/** Where a warm JVM has little or nothing to offer, and Salvo should at least not be in the way. */
final class LittleToGain implements Suite {

    @Override
    public String name() {
        return "overhead";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.generate("Small.java.in", 1, "Small%d.java");
        Bench.Timed java = bench.time(Bench.RUNS, "java Small1.java");
        bench.compare("one small script, cached", "`java`", java, bench.cached("salvo Small1.java"), 1.8);
        bench.compare("one small script, cold", "`java`", java, bench.cold("salvo Small1.java"), 0.85);

        bench.generate("Compute.java.in", 4, "compute/Compute%d.java");
        Bench.Timed computed = bench.time(Bench.RUNS, Bench.twoAtATime("ls compute/*.java", "java"));
        bench.compare(
                "4 compute-bound scripts, cold",
                "`xargs -P2 -n1 java`",
                computed,
                bench.cold("salvo -j 2 compute"),
                0.95);

        if (bench.has("parallel")) {
            bench.write("commands", "true\n".repeat(1000));
            Bench.Timed parallel = bench.time(Bench.RUNS, "parallel -j 2 <commands");
            bench.compare(
                    "1,000 `--shell true`", "GNU parallel", parallel, bench.cached("salvo -j 2 --shell @commands"), 1);
        }
    }
}
