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
        Side java = bench.side(Bench.twoAtATime("ls chatty/*.java", "java"));
        Side interleaved = bench.cached("salvo -j 2 chatty");
        Side ordered = bench.cached("salvo -j 2 --ordered chatty");
        Side.alternate(java, interleaved, ordered);
        bench.compare(workload + "interleaved", peer, java, interleaved, 10);
        bench.compare(workload + "`--ordered`", peer, java, ordered, 10);
    }
}
