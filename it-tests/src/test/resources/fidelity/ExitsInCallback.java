/** An exit while the JDK holds a lock leaves nothing waiting for that lock. */
public class ExitsInCallback {
    public static void main(String[] args) {
        System.getProperties().forEach((name, value) -> System.exit(6));
    }
}
