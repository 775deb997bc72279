import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;

/** The common pool's threads are as the JDK made them; the case runs twice. */
public class RenamesPoolThread {
    public static void main(String[] args) throws Exception {
        CountDownLatch done = new CountDownLatch(1);
        ForkJoinPool.commonPool().execute(() -> {
            System.out.println(Thread.currentThread().getName().equals("mine"));
            Thread.currentThread().setName("mine");
            done.countDown();
        });
        done.await();
    }
}
