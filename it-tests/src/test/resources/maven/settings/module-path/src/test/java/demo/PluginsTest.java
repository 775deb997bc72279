package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class PluginsTest {
    @Test
    void none() {
        assertEquals(0, Plugins.count());
    }
}
