package dev.salvo.bench;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Scripts that start a process, call a web service, log or load a library, against the same classes precompiled. */
final class EverydayScripts implements Suite {
    static final int EACH = 40;
    static final String PEER = "precompiled, `java -cp` each";

    record Kind(String name, String description, double target) {}

    static final List<Kind> KINDS = List.of(
            new Kind("Process", "read a child's output", 3),
            new Kind("Inherit", "let a child inherit their streams", 3),
            new Kind("Logging", "use `java.util.logging`", 3),
            new Kind("Async", "set a time-out on a future", 3),
            new Kind("Http", "use `HttpClient`", 3),
            new Kind("Json", "use Jackson, picocli and SLF4J", 4),
            new Kind("Yaml", "use SnakeYAML", 4),
            new Kind("Logback", "use Logback", 4),
            new Kind("Log4j", "use Log4j", 4),
            new Kind("Image", "write a PNG", 0.8));

    @Override
    public String name() {
        return "everyday";
    }

    @Override
    public void run(Bench bench) throws Exception {
        withServer(port -> measure(bench, port));
    }

    /** Takes the start of a shell command, which tells scripts the port. */
    interface Measurement {
        void run(String port) throws Exception;
    }

    static void withServer(Measurement measurement) throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
        try {
            measurement.run("export PORT=" + server.getAddress().getPort() + "; ");
        } finally {
            server.stop(0);
        }
    }

    private static void measure(Bench bench, String port) throws Exception {
        double logarithms = 0;
        double peerSeconds = 0;
        for (Kind kind : KINDS) {
            Side peer = bench.side(port + precompiled(bench, "everyday", kind.name()));
            Side salvo = bench.cached(port + "salvo -j 2 everyday/" + kind.name());
            Side.alternate(peer, salvo);
            bench.compare(EACH + " cached scripts that " + kind.description(), PEER, peer, salvo, kind.target());
            logarithms += Math.log(peer.seconds() / salvo.seconds());
            peerSeconds += peer.seconds();
        }
        bench.note(String.format(
                Locale.ROOT,
                "Geometric mean over the %d kinds of everyday script: %.2f× (target: 4.5×).",
                KINDS.size(),
                Math.exp(logarithms / KINDS.size())));

        Side mixed = bench.side(port + "salvo -j 2 everyday/*");
        Side.alternate(mixed);
        bench.row(
                EACH * KINDS.size() + " everyday scripts, cached",
                PEER + ", the sum of those rows",
                peerSeconds,
                mixed.seconds(),
                4);

        Side process = bench.side(precompiled(bench, "everyday", "Process"));
        Side fresh = bench.side("salvo -j 2 --isolation fresh everyday/Process");
        Side leftover = bench.side(precompiled(bench, "everyday", "Leftover"));
        Side remembered = bench.cached("salvo -j 2 everyday/Leftover");
        Side.alternate(process, fresh, leftover, remembered);
        bench.compare(
                EACH + " cached scripts that read a child's output, `--isolation fresh`", PEER, process, fresh, 0.7);
        bench.compare(EACH + " cached scripts that leave a thread running", PEER, leftover, remembered, 0.8);
    }

    /** Writes and compiles the scripts of a kind, and returns the command that runs their classes. */
    static String precompiled(Bench bench, String group, String kind) throws Exception {
        bench.generate(group + "/" + kind + ".java.in", EACH, group + "/" + kind + "/" + kind + "%d.java");
        String classPath = "classes/" + kind + jars(bench, group + "/" + kind + "/" + kind + "1.java");
        bench.run("javac -proc:none -cp " + classPath + " -d classes/" + kind + " " + group + "/" + kind + "/*.java");
        return Bench.twoAtATime("seq -f " + kind + "%g " + EACH, "java -cp " + classPath);
    }

    /** The jars that a script depends on, each after a colon. */
    static String jars(Bench bench, String script) throws Exception {
        String directives = Files.readString(bench.folder().resolve(script))
                .lines()
                .filter(line -> line.startsWith("//DEPS"))
                .collect(Collectors.joining("\n"));
        if (directives.isEmpty()) {
            return "";
        }
        bench.write(
                "Jars.java",
                directives + "\nclass Jars { public static void main(String[] args) {"
                        + " System.out.print(System.getProperty(\"java.class.path\")); } }");
        return ":"
                + Files.readString(bench.run("salvo Jars.java | cut -d: -f2-")).strip();
    }
}
