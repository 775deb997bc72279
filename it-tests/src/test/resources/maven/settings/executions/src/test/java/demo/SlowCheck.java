package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class SlowCheck {
    @Test
    void broken() {
        fail("red");
    }
}
