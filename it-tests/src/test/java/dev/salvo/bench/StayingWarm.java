package dev.salvo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One command after another on a daemon, and one save after another under {@code --watch}. */
final class StayingWarm implements Suite {
    /** A command that takes milliseconds is timed this many times in a row. */
    private static final int REPEATS = 20;

    private static final String SMALL = "small/Small1.java";

    @Override
    public String name() {
        return "daemon";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.generate("Small.java.in", 200, "small/Small%d.java");
        try {
            oneScript(bench);
            manyScripts(bench);
            EverydayScripts.withServer(port -> everydayScripts(bench, port));

            growth(bench);
        } finally {
            bench.run("salvo --stop");
        }
        watch(bench);
    }

    private static void oneScript(Bench bench) throws Exception {
        bench.run("javac -d classes " + SMALL + "; cp " + SMALL + " Small1.java");
        Side java = bench.side("java " + SMALL);
        Side cached = repeated(bench, "", "salvo --daemon " + SMALL);
        Side edited = repeated(bench, "", "echo \"// $$ $n\" >>Small1.java; salvo --daemon Small1.java");
        Side newVariable = repeated(bench, "", "TURN=$$.$n salvo --daemon " + SMALL);
        // The shell makes the folders in one call, so that next to nothing of that is timed.
        Side newFolder = repeated(
                bench,
                "top=$PWD; mkdir -p $(seq -f folders/$$/%g 0 " + REPEATS + "); ",
                "cd \"$top/folders/$$/$n\"; salvo --daemon \"$top/" + SMALL + "\"");
        boolean hasPython = bench.has("python3");
        Side python = repeated(bench, "", hasPython ? python(bench) + " -c pass" : ":");
        Side.alternate(java, cached, newVariable, newFolder, edited, python);
        String workload = "daemon: one small script, cached";
        bench.compare(workload, "`java`", java, cached, 10);
        if (hasPython) {
            bench.row(workload, "`python3 -c pass`", python.seconds(), cached.seconds(), 0);
        }
        if (bench.has("ng-nailgun")) {
            Side nailgun = new Side(() -> SmallScripts.onNailgun(
                    bench,
                    client -> repeated(bench, "", client + " Small1").run().last()));
            Side.alternate(nailgun);
            bench.compare(workload, "precompiled, Nailgun's client", nailgun, cached, 0);
        }
        bench.compare("daemon: one small script, with a new variable", "`java`", java, newVariable, 20);
        bench.compare("daemon: one small script, in a new folder", "`java`", java, newFolder, 10);
        bench.compare("daemon: one small script, just edited", "`java`", java, edited, 4);
    }

    /** The interpreter itself, since a version manager's wrapper would take several times as long. */
    private static String python(Bench bench) throws IOException, InterruptedException {
        return Files.readString(bench.run("python3 -c 'import shlex, sys; print(shlex.quote(sys.executable))'"))
                .strip();
    }

    private static void manyScripts(Bench bench) throws Exception {
        Side java = bench.side(Bench.twoAtATime("ls small/*.java | head -20", "java"))
                .sampleOf(10);
        Side salvo = bench.cached("salvo --daemon -j 2 small");
        bench.run("salvo --daemon -j 2 small");
        Side.alternate(java, salvo);
        bench.compare("daemon: 200 small scripts, cached", SmallScripts.XARGS, java, salvo, 200);
    }

    private static void everydayScripts(Bench bench, String port) throws Exception {
        for (EverydayScripts.Kind kind : EverydayScripts.KINDS) {
            String script = "everyday/" + kind.name() + "1.java";
            bench.generate("everyday/" + kind.name() + ".java.in", 1, "everyday/" + kind.name() + "%d.java");
            Side java = bench.side(port + "java -cp classes" + EverydayScripts.jars(bench, script) + " " + script);
            Side salvo = repeated(bench, port, "salvo --daemon " + script);
            Side.alternate(java, salvo);
            bench.compare("daemon: one of the scripts that " + kind.description(), "`java`", java, salvo, 8);
        }
    }

    private static void growth(Bench bench) throws Exception {
        bench.run("salvo --stop");
        StringBuilder note = new StringBuilder(
                "One daemon with its agent, called from 100 folders and with a new variable each time");
        for (int count : new int[] {1_000, 10_000}) {
            bench.run("top=$PWD; mkdir -p $(seq -f growth/%g 0 99); for n in $(seq "
                    + (count == 1_000 ? count : count - 1_000)
                    + "); do cd \"$top/growth/$((n % 100))\"; TURN=$n salvo --daemon \"$top/" + SMALL
                    + "\" || exit; done");
            List<String> status = Files.readAllLines(bench.run("salvo --status"));
            if (status.size() != 2) {
                throw new IllegalStateException("there should be one daemon: " + status);
            }
            String[] row = status.get(1).split(" +", -1);
            try (Stream<Path> descriptors = Files.list(Path.of("/proc", row[0], "fd"))) {
                note.append(String.format(
                        Locale.ROOT,
                        ", after %,d commands: %s MiB and %d descriptors",
                        count,
                        row[2],
                        descriptors.count()));
            }
        }
        bench.note(note + ".");
    }

    private static void watch(Bench bench) throws IOException, InterruptedException {
        String text = Files.readString(bench.folder().resolve(SMALL));
        long lines = Files.readAllLines(bench.run("salvo " + SMALL)).size();
        Process watch = bench.shell("exec salvo --watch -q " + SMALL).start();
        try (BufferedReader output = new BufferedReader(new InputStreamReader(watch.getInputStream(), UTF_8))) {
            double[] seconds = new double[10];
            for (int save = 0; save < seconds.length; save++) {
                long start = System.nanoTime();
                if (save > 0) {
                    bench.write(SMALL, text + "// " + start);
                }
                for (int line = 0; line < lines; line++) {
                    if (output.readLine() == null) {
                        throw new IllegalStateException("the watch has ended");
                    }
                }
                seconds[save] = (System.nanoTime() - start) / 1e9;
                Thread.sleep(2000);
            }
            bench.row("`--watch`: from the first save to the output", "a budget of 300 ms", 0.3, seconds[1], 1);
            Arrays.sort(seconds, 1, seconds.length);
            bench.row("`--watch`: the median of nine saves", "a budget of 300 ms", 0.3, seconds[5], 1);
        } finally {
            watch.destroy();
            watch.waitFor();
        }
    }

    /** The mean time of a command in a loop, which is run once now to warm up. The output is that of the last turn. */
    private static Side repeated(Bench bench, String setup, String command) throws IOException, InterruptedException {
        String loop = setup + "for n in $(seq " + (REPEATS - 1) + "); do { " + command
                + "; } >/dev/null || exit; done; n=0; " + command;
        bench.run(loop);
        return new Side(() -> {
            Side.Timed all = bench.time(loop);
            return new Side.Timed(all.seconds() / REPEATS, all.output());
        });
    }
}
