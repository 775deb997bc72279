package dev.salvo.bench;

import dev.salvo.Salvo;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Functions on a warm pool, timed within this process. */
final class FunctionCalls implements Suite {
    private static final int JVM_STARTS = 21;
    private static final int CALLS = 5_000;
    private static final int FRESH_CALLS = 1_000;
    private static final int ITEMS = 100_000;
    private static final int HEAVY_ITEMS = 200;

    /** Counted in agents, where it stays at one only if statics are fresh. */
    private static int timesCalled;

    @Override
    public String name() {
        return "calls";
    }

    @Override
    public void run(Bench bench) throws Exception {
        bench.write("Empty.java", "class Empty { public static void main(String[] args) {} }");
        bench.run("javac Empty.java");
        Side jvm = bench.side("exec java Empty");
        for (int run = 0; run < JVM_STARTS; run++) {
            jvm.run();
        }
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try (Salvo salvo = Salvo.builder().workers(2).build()) {
            double call = median(CALLS, 42, () -> salvo.call(() -> 42).join());
            bench.row(
                    "A trivial `call`, median round trip",
                    "starting a JVM for an empty `main`",
                    jvm.seconds(),
                    call,
                    50);
            bench.row("The same", "a budget of 1 ms", 0.001, call, 1);

            List<Integer> items = IntStream.range(0, ITEMS).boxed().toList();
            List<Integer> successors = items.stream().map(n -> n + 1).toList();
            double map = median(
                    Bench.RUNS, successors, () -> salvo.map(items, n -> n + 1).join());
            bench.row("`map` over 100,000 trivial items", "a budget of 2 s", 2, map, 1);

            List<Integer> seeds = items.subList(1, HEAVY_ITEMS + 1);
            List<Long> expected = onThreads(threads, seeds);
            bench.row(
                    "CPU-bound `map`, 200 items on two workers",
                    "an executor with two threads",
                    median(Bench.RUNS, expected, () -> onThreads(threads, seeds)),
                    median(
                            Bench.RUNS,
                            expected,
                            () -> salvo.map(seeds, FunctionCalls::churn).join()),
                    1 / 1.15);
        } finally {
            threads.shutdown();
        }
        try (Salvo salvo = Salvo.builder().workers(2).freshStatics(true).build()) {
            double call =
                    median(FRESH_CALLS, 1, () -> salvo.call(() -> ++timesCalled).join());
            bench.row("A trivial `call` with `freshStatics`", "a budget of 10 ms", 0.010, call, 1);
        }
    }

    private static List<Long> onThreads(ExecutorService threads, List<Integer> seeds) {
        List<CompletableFuture<Long>> futures = seeds.stream()
                .map(seed -> CompletableFuture.supplyAsync(() -> churn(seed), threads))
                .toList();
        return futures.stream().map(CompletableFuture::join).toList();
    }

    private static long churn(int seed) {
        long state = seed;
        for (int round = 0; round < 10_000_000; round++) {
            state ^= state << 13;
            state ^= state >>> 7;
            state ^= state << 17;
        }
        return state;
    }

    /** The median of so many runs, in seconds, after as many to warm up. Each must give the expected result. */
    private static <T> double median(int runs, T expected, Supplier<T> work) {
        double[] seconds = new double[runs];
        for (int run = -runs; run < runs; run++) {
            long start = System.nanoTime();
            T result = work.get();
            seconds[Math.max(0, run)] = (System.nanoTime() - start) / 1e9;
            if (!expected.equals(result)) {
                throw new IllegalStateException("the results differ");
            }
        }
        Arrays.sort(seconds);
        return seconds[runs / 2];
    }
}
