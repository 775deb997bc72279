package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class LeftOutTest {
    @Test
    void broken() {
        fail("red");
    }
}
