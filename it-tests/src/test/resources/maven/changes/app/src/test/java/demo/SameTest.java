package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class SameTest {
    @Test
    void sum() {
        assertEquals(4, Sum.of(2, 2));
    }

    @Test
    void mode() {
        assertNotEquals("bad", System.getProperty("mode"));
    }

    @Test
    @Tag("slow")
    void slow() {
        fail("red");
    }
}
