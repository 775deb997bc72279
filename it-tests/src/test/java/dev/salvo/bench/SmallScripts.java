package dev.salvo.bench;

/** Many short scripts, where starting a JVM and compiling are nearly all of the time. */
final class SmallScripts implements Suite {

    @Override
    public String name() {
        return "small";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.generate("Small.java.in", 200, "small/Small%d.java");
        String xargs = "`xargs -P2 -n1 java`, scaled from 20";
        Bench.Timed java =
                bench.time(1, "ls small/*.java | head -20 | xargs -P2 -n1 java").times(10);
        bench.compareSample("200 small scripts, cold", xargs, java, bench.cold("salvo -j 2 small"), 30);
        bench.compareSample("200 small scripts, cached", xargs, java, bench.cached("salvo -j 2 small"), 100);
    }
}
