package demo;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.*;

class AgentsTest {
    @Test
    void own() {
        assertNotNull(spy.Spy.instrumentation);
    }

    @Test
    void mockito() {
        assertNotNull(org.mockito.internal.PremainAttach.getInstrumentation());
    }

    @Test
    void lateProperty() {
        assertEquals("two words", System.getProperty("word"));
    }
}
