import java.util.concurrent.*;

public class Dirty {
    public static void main(String[] args) throws Exception {
        System.out.println(CompletableFuture.supplyAsync(() -> 1).orTimeout(1, TimeUnit.MINUTES).join());
        System.out.println(new CompletableFuture<>().completeOnTimeout(2, 5, TimeUnit.MILLISECONDS).join());
        if (Runtime.version().feature() >= 21) {
            ExecutorService virtual = (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
            virtual.submit(() -> { Thread.sleep(5); return 3; }).get();
            virtual.shutdown();
        }
        if (Runtime.version().feature() < 25) {
            // From Java 25 on, a task that is still to come retires the agent.
            CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS, Runnable::run).execute(() -> System.setProperty("ghost", "yes"));
        }
    }
}
