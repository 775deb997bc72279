package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class SetupTest {
    @BeforeAll
    static void up() throws Exception {
        assertFalse(new java.io.File("target/setup").createNewFile());
    }

    @Test
    void a() {}
}
