/** A lock held at exit is free for the next script; the case runs twice. */
public class ExitHoldingLock {
    public static void main(String[] args) throws Exception {
        synchronized ("interned") {
            System.out.println("locked");
            System.exit(0);
        }
    }
}
