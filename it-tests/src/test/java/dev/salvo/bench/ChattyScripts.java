package dev.salvo.bench;

/** Scripts whose time goes into printing. */
final class ChattyScripts implements Suite {

    @Override
    public String name() {
        return "chatty";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.generate("Chatty.java.in", 40, "chatty/Chatty%d.java");
        String workload = "40 scripts of 100,000 lines, cached, ";
        String peer = "`xargs -P2 -n1 java`";
        Bench.Timed java = bench.time(1, Bench.twoAtATime("ls chatty/*.java", "java"));
        bench.compare(workload + "interleaved", peer, java, bench.cached("salvo -j 2 chatty"), 10);
        bench.compare(workload + "`--ordered`", peer, java, bench.cached("salvo -j 2 --ordered chatty"), 10);
    }
}
