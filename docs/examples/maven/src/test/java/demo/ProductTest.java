package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ProductTest {
    @Test
    void multiplies() {
        assertEquals(6, Product.of(2, 3));
    }

    @Test
    void ignoresOne() {
        assertEquals(2, Product.of(2, 1));
    }
}
