package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class WobblyTest {
    @Test
    void wobbles() throws Exception {
        assertFalse(new java.io.File("target/wobbly").createNewFile());
    }

    @Test
    void never() {
        fail("red");
    }

    @Test
    void steady() {}
}
