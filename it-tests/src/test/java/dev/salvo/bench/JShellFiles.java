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
        Bench.Timed jshell = bench.time(1, Bench.twoAtATime("ls jsh/*.jsh | head -10", "jshell"))
                .times(10);
        bench.compareSample("100 `.jsh` files, cold", peer, jshell, bench.cold("salvo -j 2 jsh"), 15);
        bench.compareSample("100 `.jsh` files, cached", peer, jshell, bench.cached("salvo -j 2 jsh"), 100);
    }
}
