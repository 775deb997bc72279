package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

@org.junit.jupiter.api.extension.ExtendWith(Once.class)
class ATest {
    @Test
    void up() {
        assertTrue(Once.up);
    }
}
