package demo;

final class Product {
    private Product() {}

    static int of(int a, int b) {
        return a * b;
    }
}
