import java.util.concurrent.*;

/** A sample for the class-data archive: it is not plain, so the agent audits its JVM afterwards. */
public class Threaded {
    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Future<Integer> answer = pool.submit(new Callable<>() {
            @Override
            public Integer call() {
                return 1;
            }
        });
        System.out.println(CompletableFuture.supplyAsync(() -> 2, pool).thenApply(n -> n + 1).join() + answer.get());
        pool.shutdown();
    }
}
