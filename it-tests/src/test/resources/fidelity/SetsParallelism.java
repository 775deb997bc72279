import java.util.concurrent.*;

/** A property that the JDK reads once takes effect. */
public class SetsParallelism {
    public static void main(String[] args) throws Exception {
        System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "5");
        System.out.println(ForkJoinPool.getCommonPoolParallelism());
    }
}
