import java.lang.invoke.*;
import java.util.concurrent.*;

/** Exit is reached through a method handle on a pool's thread. */
public class ExitByHandle {
    public static void main(String[] args) throws Exception {
        MethodHandle exit = MethodHandles.lookup().findStatic(System.class, "exit", MethodType.methodType(void.class, int.class));
        ForkJoinPool.commonPool().execute(() -> {
            try {
                exit.invoke(137);
            } catch (Throwable t) {
                System.out.println("caught");
            }
        });
        Thread.sleep(30_000);
    }
}
