package dev.salvo.bench;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Whether time grows no faster than the number of jobs, and memory not at all with the output. */
final class Growth implements Suite {
    private static final long FLOOD = 2L << 30;

    @Override
    public String name() {
        return "growth";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.write(
                "Exit.java",
                "class Exit { public static void main(String[] a) { System.out.println(a[0]); System.exit(0); } }");
        double[] seconds = new double[2];
        for (int i = 0, jobs = 1000; i < 2; i++, jobs *= 10) {
            Side timed = bench.cached("salvo -j 2 --jvm-option=-Xmx128m Exit.java ::: $(seq " + jobs + ")");
            Side.alternate(timed);
            require(Set.copyOf(timed.sortedLines()).size() == jobs, "a job's line is missing");
            seconds[i] = timed.seconds();
        }
        bench.note(String.format(
                Locale.ROOT,
                "Jobs that call `System.exit`, under `-Xmx128m`: 1,000 take %s and 10,000 take %s, %.1f times as long (target: at most 12).",
                Table.time(seconds[0]),
                Table.time(seconds[1]),
                seconds[1] / seconds[0]));

        bench.write(
                "Flood.java",
                "class Flood { public static void main(String[] a) { String line = \"x\".repeat(1023); for (int i = 0; i < 1 << 20; i++) System.out.println(line); } }");
        for (String mode : List.of("", "--ordered --maxbuffer 2g")) {
            Peak peak = Peak.of(bench.shell("exec salvo -j 2 " + mode + " Flood.java Flood.java"));
            require(peak.outputBytes() == FLOOD, "output was lost");
            bench.note(
                    "Peak resident memory of the coordinator while 2 GiB of output passes%s: %d MB (target: under 200)."
                            .formatted(mode.isEmpty() ? "" : " with `--ordered`", peak.first()));
        }
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new IllegalStateException(complaint);
        }
    }
}
