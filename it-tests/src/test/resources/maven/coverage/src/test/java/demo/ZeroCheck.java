package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class ZeroCheck {
    @Test
    void sign() {
        assertEquals(0, Sign.of(0));
    }
}
