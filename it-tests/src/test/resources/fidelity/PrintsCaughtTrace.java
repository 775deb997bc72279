/** A caught exception shows the launcher's frames, as under java. */
public class PrintsCaughtTrace {
    public static void main(String[] args) throws Exception {
        try {
            Integer.parseInt("x");
        } catch (NumberFormatException e) {
            e.printStackTrace();
        }
        System.out.println(Thread.currentThread().getStackTrace().length);
    }
}
