import java.util.concurrent.*;
import java.util.concurrent.locks.*;

/** A task on the common pool dies with the script. */
public class LeavesPoolTask {
    public static void main(String[] args) throws Exception {
        ForkJoinPool.commonPool().execute(() -> {
            LockSupport.parkNanos(1_500_000_000L);
            while (true) {
                System.setProperty("leaked", "task");
                LockSupport.parkNanos(5_000_000L);
            }
        });
    }
}
