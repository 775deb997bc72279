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
        Side java = bench.side("java Small1.java");
        Side cached = bench.cached("salvo Small1.java");
        Side cold = bench.cold("salvo Small1.java");
        Side.alternate(java, cached, cold);
        bench.compare("one small script, cached", "`java`", java, cached, 1.8);
        bench.compare("one small script, cold", "`java`", java, cold, 0.85);

        bench.generate("Compute.java.in", 4, "compute/Compute%d.java");
        Side xargs = bench.side(Bench.twoAtATime("ls compute/*.java", "java"));
        Side computed = bench.cold("salvo -j 2 compute");
        Side.alternate(xargs, computed);
        bench.compare("4 compute-bound scripts, cold", "`xargs -P2 -n1 java`", xargs, computed, 0.95);

        if (bench.has("parallel")) {
            bench.write("commands", "true\n".repeat(1000));
            Side parallel = bench.side("parallel -j 2 <commands");
            Side commands = bench.side("salvo -j 2 --shell @commands");
            Side.alternate(parallel, commands);
            bench.compare("1,000 `--shell true`", "GNU parallel", parallel, commands, 1);
        }
    }
}
