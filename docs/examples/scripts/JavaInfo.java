/** Says which Java runs the scripts, and with how much room. */
public class JavaInfo {
    public static void main(String[] args) {
        Runtime runtime = Runtime.getRuntime();
        System.out.printf(
                "Java %s on %s, %d CPUs%n",
                Runtime.version().feature(), System.getProperty("os.name"), runtime.availableProcessors());
    }
}
