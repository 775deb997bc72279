package dev.salvo.bench;

/** JBang scripts that use picocli and Gson, where each job has to load both libraries anew. */
final class LibraryScripts implements Suite {
    @Override
    public String name() {
        return "jbang";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.generate("Libraries.java.in", 100, "libraries/Libraries%d.java");
        Side salvo = bench.cached("salvo -j 2 libraries");
        Side jbang = RealJBang.warm(bench, "ls libraries/*.java | head -10").sampleOf(10);
        Side.alternate(jbang, salvo);
        bench.compare(
                "100 scripts with picocli and Gson, cached", "JBang, its cache warm, scaled from 10", jbang, salvo, 8);
    }
}
