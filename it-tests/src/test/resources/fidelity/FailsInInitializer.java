/** An exception in a static initializer passes through the launcher's frames. */
public class FailsInInitializer {
    static int number = Integer.parseInt("x");

    public static void main(String[] args) {}
}
