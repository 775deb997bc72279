package demo;

import org.junit.jupiter.api.*;

class ModeTest {
    @Test
    @Tag("mode")
    void isGood() {
        if (Boolean.getBoolean("crash")) {
            Runtime.getRuntime().halt(3);
        }
        while (Boolean.getBoolean("hang")) {
            java.util.concurrent.locks.LockSupport.park();
        }
        Assertions.assertEquals("good", System.getProperty("mode"));
    }

    @Test
    void plain() {}

    @Test
    @Tag("live")
    void live() {}
}
