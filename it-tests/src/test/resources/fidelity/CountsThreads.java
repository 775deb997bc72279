import java.util.*;

/** Threads of earlier scripts and of the agent are not counted. */
public class CountsThreads {
    public static void main(String[] args) throws Exception {
        System.out.println(Thread.activeCount());
        Timer timer = new Timer();
        timer.schedule(new TimerTask() {
            public void run() {
                System.out.println(Thread.currentThread().getName());
                timer.cancel();
            }
        }, 0);
    }
}
