package demo;

final class Sum {
    private Sum() {}

    static int of(int a, int b) {
        return a + b;
    }
}
