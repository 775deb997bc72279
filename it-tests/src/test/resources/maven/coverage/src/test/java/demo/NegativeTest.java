package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class NegativeTest {
    @Test
    void sign() {
        assertEquals(-1, Sign.of(-2));
    }
}
