package dev.salvo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;

/** One side of a row: a command, and the times that it has taken. */
final class Side {
    private final Trial trial;
    private final List<Timed> runs = new ArrayList<>();
    private double scale = 1;

    /** One run of a command, and the file that holds its standard output. */
    record Timed(double seconds, Path output) {}

    interface Trial {
        Timed run() throws IOException, InterruptedException;
    }

    Side(Trial trial) {
        this.trial = trial;
    }

    /** Runs the sides in turn, round after round, so that a change in the machine's speed falls on all alike. */
    static void alternate(Side... sides) throws IOException, InterruptedException {
        for (int round = 0; round < Bench.RUNS; round++) {
            for (Side side : sides) {
                side.run();
            }
        }
    }

    Side run() throws IOException, InterruptedException {
        runs.add(trial.run());
        return this;
    }

    /** Says that the command runs a sample, and the whole is so many times larger. */
    Side sampleOf(double times) {
        scale = times;
        return this;
    }

    /** The median, for the whole. */
    double seconds() {
        return scale * runs.stream().mapToDouble(Timed::seconds).sorted().toArray()[runs.size() / 2];
    }

    Timed last() {
        return runs.get(runs.size() - 1);
    }

    Path output() {
        return last().output();
    }

    List<String> sortedLines() throws IOException {
        try (Stream<String> lines = Files.lines(output())) {
            return lines.sorted().toList();
        }
    }

    /** Whether this side printed the peer's lines, and no others unless the peer ran a sample. */
    boolean agreesWith(Side peer) throws IOException {
        List<String> expected = peer.sortedLines();
        return peer.scale == 1
                ? sortedLines().equals(expected)
                : !expected.isEmpty() && new HashSet<>(sortedLines()).containsAll(expected);
    }
}
