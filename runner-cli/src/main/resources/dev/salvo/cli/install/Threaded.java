import java.util.concurrent.*;
import java.util.logging.*;
import java.util.stream.*;

/** A sample for the class-data archive: it is not plain, so the agent audits its JVM afterwards. */
public class Threaded {
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Future<Integer> answer = pool.submit(new Callable<>() {
            @Override
            public Integer call() {
                return IntStream.range(0, 100).parallel().sum();
            }
        });
        System.out.println(CompletableFuture.supplyAsync(() -> 2, pool)
                        .thenApply(n -> n + 1)
                        .orTimeout(1, TimeUnit.MINUTES)
                        .join()
                + " " + answer.get());
        pool.shutdown();

        Process child = new ProcessBuilder("echo").start();
        Logger.getLogger("sample").info(new String(child.getInputStream().readAllBytes()) + child.waitFor());
        new ProcessBuilder("echo").inheritIO().start().waitFor();
    }
}
