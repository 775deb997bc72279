package dev.salvo.bench;

import java.util.List;
import java.util.Locale;

/** Scripts whose libraries keep them out of warm agents, against the same classes precompiled. */
final class OwnJvmScripts implements Suite {
    private static final double TARGET = 1.4;

    private static final List<Library> LIBRARIES = List.of(
            new Library("Sqlite", "SQLite"),
            new Library("OkHttp", "OkHttp"),
            new Library("Reactor", "Reactor"),
            new Library("RxJava", "RxJava"),
            new Library("Chart", "JFreeChart"),
            new Library("JGit", "JGit"));

    private record Library(String template, String name) {}

    @Override
    public String name() {
        return "own-jvm";
    }

    @Override
    public void run(Bench bench) throws Exception {
        EverydayScripts.withServer(port -> measure(bench, port));
    }

    private static void measure(Bench bench, String port) throws Exception {
        double logarithms = 0;
        for (Library library : LIBRARIES) {
            String folder = "own-jvm/" + library.template();
            Side peer = bench.side(port + EverydayScripts.precompiled(bench, "own-jvm", library.template()));
            Side salvo = bench.cached(port + "salvo -j 2 " + folder);
            Side.alternate(peer, salvo);
            bench.compare(
                    EverydayScripts.EACH + " cached scripts that use " + library.name(),
                    EverydayScripts.PEER,
                    peer,
                    salvo,
                    TARGET);
            logarithms += Math.log(peer.seconds() / salvo.seconds());
        }
        bench.note(String.format(
                Locale.ROOT,
                "Geometric mean over the %d kinds of script that need their own JVM: %.2f× (target: %.1f×, and none below 1×).",
                LIBRARIES.size(),
                Math.exp(logarithms / LIBRARIES.size()),
                TARGET));
        try {
            for (Library library : LIBRARIES.subList(0, 3)) {
                onDaemon(bench, port, library);
            }
        } finally {
            bench.run("salvo --stop");
        }
    }

    /** Each command follows a pause, in which the daemon starts the next JVM. */
    private static void onDaemon(Bench bench, String port, Library library) throws Exception {
        String main = library.template() + 1;
        String script = "own-jvm/" + library.template() + "/" + main + ".java";
        String classPath = "classes/" + library.template() + EverydayScripts.jars(bench, script);
        String command = port + "salvo --daemon " + script;
        for (int warmUp = 0; warmUp < 5; warmUp++) {
            bench.run(command);
        }
        Side peer = afterPause(bench, port + "java -cp " + classPath + " " + main);
        Side salvo = afterPause(bench, command);
        for (int turn = 0; turn < 3; turn++) {
            Side.alternate(peer, salvo);
        }
        bench.compare(
                "daemon: one of the scripts that use " + library.name(),
                "precompiled, `java -cp`",
                peer,
                salvo,
                TARGET);
    }

    private static Side afterPause(Bench bench, String command) {
        return new Side(() -> {
            Thread.sleep(300);
            return bench.time(command);
        });
    }
}
