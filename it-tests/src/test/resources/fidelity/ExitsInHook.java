/** A halt in a hook has the last word. */
public class ExitsInHook {
    public static void main(String[] args) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            System.out.println("hook");
            Runtime.getRuntime().halt(9);
        }));
        System.exit(3);
    }
}
