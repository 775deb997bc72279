package dev.salvo.bench;

/** Short JShell files, for which the tool starts two JVMs each. */
final class JShellFiles implements Suite {

    @Override
    public String name() {
        return "jshell";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.generate("small.jsh.in", 100, "jsh/small%d.jsh");
        String peer = "`jshell`, scaled from 10";
        Side jshell = bench.side(Bench.twoAtATime("ls jsh/*.jsh | head -10", "jshell"))
                .sampleOf(10);
        Side cold = bench.cold("salvo -j 2 jsh");
        Side cached = bench.cached("salvo -j 2 jsh");
        Side.alternate(jshell, cold, cached);
        bench.compare("100 `.jsh` files, cold", peer, jshell, cold, 15);
        bench.compare("100 `.jsh` files, cached", peer, jshell, cached, 100);
    }
}
