package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SumTest {
    @Test
    void adds() {
        assertEquals(5, Sum.of(2, 3));
    }

    @Test
    void ignoresZero() {
        assertEquals(2, Sum.of(2, 0));
    }
}
