/** The main thread really ends while others go on. */
public class JoinsMain {
    public static void main(String[] args) throws Exception {
        Thread main = Thread.currentThread();
        new Thread(() -> {
            try {
                main.join();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
            System.out.println(main.isAlive() + " " + Thread.currentThread().getName());
        }).start();
        System.out.println(main.getThreadGroup().getName() + " " + main.getPriority());
    }
}
