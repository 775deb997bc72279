import java.util.concurrent.*;

public class Probe {
    public static void main(String[] args) throws Exception {
        CompletableFuture<String> seen = new CompletableFuture<>();
        CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS, Runnable::run).execute(() -> seen.complete(Thread.currentThread().getName()));
        System.out.println(seen.join() + " " + System.getProperty("ghost") + " " + new Thread().getName());
    }
}
