public class ThrowsWithoutTrace {
    static class Stop extends RuntimeException {
        Stop() {
            super("bad input", null, false, false);
        }
    }

    public static void main(String[] args) {
        throw new Stop();
    }
}
