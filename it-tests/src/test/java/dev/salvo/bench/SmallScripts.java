package dev.salvo.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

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
        Bench.Timed java = bench.time(1, Bench.twoAtATime("ls small/*.java | head -20", "java"))
                .times(10);
        bench.compareSample("200 small scripts, cold", XARGS, java, bench.cold("salvo -j 2 small"), 30);
        Bench.Timed salvo = bench.cached("salvo -j 2 small");
        bench.compareSample(CACHED, XARGS, java, salvo, 100);
        Bench.Timed jbang = RealJBang.warm(bench, "ls small/*.java | head -10").times(20);
        bench.compareSample(CACHED, "JBang, its cache warm, scaled from 10", jbang, salvo, 100);

        bench.run("javac -d classes small/*.java; seq -f Small%g 200 >names");
        bench.compare(
                CACHED,
                "precompiled, `java -cp` each",
                bench.time(1, Bench.twoAtATime("cat names", "java -cp classes")),
                salvo,
                10);
        if (bench.has("ng-nailgun")) {
            // Its client is so quick that a shell around each would count against it, so its lines may be torn.
            Bench.Timed nailgun = onNailgun(bench);
            if (!Arrays.equals(sortedBytes(nailgun), sortedBytes(salvo))) {
                throw new IllegalStateException("Nailgun's output differs");
            }
            bench.row(CACHED, "precompiled, on a running Nailgun server", nailgun.seconds(), salvo.seconds(), 1);
        }

        String defaults = "200 small scripts, no options ("
                + Math.max(1, Runtime.getRuntime().availableProcessors() - 1) + " at a time), ";
        bench.compareSample(defaults + "cold", XARGS, java, bench.cold("salvo small"), 0);
        bench.compareSample(defaults + "cached", XARGS, java, bench.cached("salvo small"), 0);
        bench.note("Peak memory of all processes, 200 small scripts: %d MB cold, %d MB cached."
                .formatted(
                        bench.peak("rm -rf cache/compiled; exec salvo -j 2 small")
                                .together(),
                        bench.peak("exec salvo -j 2 small").together()));
    }

    private static byte[] sortedBytes(Bench.Timed timed) throws IOException {
        byte[] bytes = Files.readAllBytes(timed.output());
        Arrays.sort(bytes);
        return bytes;
    }

    /** Each timed run gets a server that is up and has served one request, as Salvo's agents have seen no script. */
    private static Bench.Timed onNailgun(Bench bench) throws Exception {
        List<Bench.Timed> runs = new ArrayList<>();
        for (int i = 0; i < Bench.RUNS; i++) {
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
                runs.add(bench.time(1, "xargs -P2 -n1 " + client + " <names"));
            } finally {
                server.destroyForcibly().waitFor();
            }
        }
        runs.sort(Comparator.comparingDouble(Bench.Timed::seconds));
        return runs.get(runs.size() / 2);
    }
}
