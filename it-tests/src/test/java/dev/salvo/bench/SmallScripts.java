package dev.salvo.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.Arrays;

/** Many short scripts, where starting a JVM and compiling are nearly all of the time. */
final class SmallScripts implements Suite {
    static final String XARGS = "`xargs -P2 -n1 java`, scaled from 20";

    private static final String CACHED = "200 small scripts, cached";

    @Override
    public String name() {
        return "small";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.generate("Small.java.in", 200, "small/Small%d.java");
        bench.run("javac -d classes small/*.java; seq -f Small%g 200 >names");
        Side java = bench.side(Bench.twoAtATime("ls small/*.java | head -20", "java"))
                .sampleOf(10);
        Side jbang = RealJBang.warm(bench, "ls small/*.java | head -10").sampleOf(20);
        Side precompiled = bench.side(Bench.twoAtATime("cat names", "java -cp classes"));
        boolean hasNailgun = bench.has("ng-nailgun");
        Side nailgun = new Side(() -> hasNailgun
                ? onNailgun(bench, client -> bench.time("xargs -P2 -n1 " + client + " <names"))
                : bench.time(":"));
        Side cold = bench.cold("salvo -j 2 small");
        Side cached = bench.cached("salvo -j 2 small");
        Side coldOnTwo = bench.cold("salvo --workers 2 small");
        Side cachedOnTwo = bench.cached("salvo --workers 2 small");
        Side coldByDefault = bench.cold("salvo small");
        Side cachedByDefault = bench.cached("salvo small");
        Side.alternate(
                java,
                cold,
                jbang,
                cached,
                nailgun,
                precompiled,
                cachedOnTwo,
                coldOnTwo,
                coldByDefault,
                cachedByDefault);

        bench.compare("200 small scripts, cold", XARGS, java, cold, 30);
        bench.compare(CACHED, XARGS, java, cached, 100);
        bench.compare(CACHED, "JBang, its cache warm, scaled from 10", jbang, cached, 100);
        bench.compare(CACHED, "precompiled, `java -cp` each", precompiled, cached, 10);
        if (hasNailgun) {
            // Its client is so quick that a shell around each would count against it, so its lines may be torn.
            if (!Arrays.equals(sortedBytes(nailgun), sortedBytes(cached))) {
                throw new IllegalStateException("Nailgun's output differs");
            }
            bench.row(CACHED, "precompiled, on a running Nailgun server", nailgun.seconds(), cached.seconds(), 1);
        }
        bench.compare("200 small scripts, `--workers 2`, cold", XARGS, java, coldOnTwo, 0);
        bench.compare("200 small scripts, `--workers 2`, cached", XARGS, java, cachedOnTwo, 0);
        String defaults = "200 small scripts, no options ("
                + Math.max(1, Runtime.getRuntime().availableProcessors() - 1) + " at a time), ";
        bench.compare(defaults + "cold", XARGS, java, coldByDefault, 35);
        bench.compare(defaults + "cached", XARGS, java, cachedByDefault, 0);
        bench.note("Peak memory of all processes, 200 small scripts: %d MB cold, %d MB cached."
                .formatted(
                        Peak.of(bench.shell("rm -rf cache/compiled; exec salvo -j 2 small"))
                                .together(),
                        Peak.of(bench.shell("exec salvo -j 2 small")).together()));
    }

    private static byte[] sortedBytes(Side side) throws IOException {
        byte[] bytes = Files.readAllBytes(side.output());
        Arrays.sort(bytes);
        return bytes;
    }

    /** Times something that uses the command line of Nailgun's client. */
    interface NailgunTrial {
        Side.Timed run(String client) throws IOException, InterruptedException;
    }

    /** Each timed run gets a server that is up and has served one request, as Salvo's agents have seen no script. */
    static Side.Timed onNailgun(Bench bench, NailgunTrial trial) throws IOException, InterruptedException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String client = "ng-nailgun --nailgun-server 127.0.0.1 --nailgun-port " + port;
        Process server = bench.shell(
                        "exec java -cp /usr/share/java/nailgun-server.jar:classes com.martiansoftware.nailgun.NGServer 127.0.0.1:"
                                + port + " >/dev/null 2>&1")
                .start();
        try {
            bench.run("for try in $(seq 100); do " + client + " ng-version && exit; sleep 0.1; done; exit 1");
            return trial.run(client);
        } finally {
            server.destroyForcibly().waitFor();
        }
    }
}
