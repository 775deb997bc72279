/** The first lambda of the interface runs its initializer, which fails. */
public class InitializesInterface {
    interface Step {
        int LIMIT = Integer.parseInt("ten");

        int next(int value);

        default int twice(int value) {
            return next(next(value));
        }
    }

    public static void main(String[] args) {
        try {
            Step step = value -> value + 1;
        } catch (Error e) {
            System.out.println(e.getClass());
        }
    }
}
