package dev.salvo.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The figures, printed as Markdown while they come in. */
final class Table {
    private final List<String> notes = new ArrayList<>();

    /** The times are in seconds. The target is the least ratio that the project aims for, or 0 for none. */
    record Row(String workload, String peer, double peerSeconds, double salvoSeconds, double target) {
        double ratio() {
            return peerSeconds / salvoSeconds;
        }
    }

    Table() {
        System.out.printf(
                "Java %s, %s, %d CPUs%n%n",
                Runtime.version(),
                System.getProperty("os.name"),
                Runtime.getRuntime().availableProcessors());
        System.out.println(
                "| Workload | Peer | Peer's time | Salvo's time | Ratio | Target |\n|---|---|--:|--:|--:|--:|");
    }

    void add(Row row) {
        String target = row.target() == 0
                ? ""
                : new java.text.DecimalFormat("0.##").format(row.target()) + "×"
                        + (row.ratio() < row.target() ? ", missed" : "");
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %s | %.2f× | %s |%n",
                row.workload(),
                row.peer(),
                time(row.peerSeconds()),
                time(row.salvoSeconds()),
                row.ratio(),
                target);
    }

    List<String> notes() {
        return notes;
    }

    static String time(double seconds) {
        return seconds < 0.1
                ? String.format(Locale.ROOT, "%.2f ms", seconds * 1000)
                : String.format(Locale.ROOT, "%.2f s", seconds);
    }
}
