/** The JVM has its own words for a handler that fails. */
public class HandlerThrows {
    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((t, e) -> {
            System.out.println("handling " + e.getMessage());
            throw new IllegalStateException();
        });
        throw new Exception("first");
    }
}
