package demo;

import static org.junit.jupiter.api.Assertions.*;

import java.io.File;
import org.junit.jupiter.api.*;

abstract class Meeting {
    @Test
    @Timeout(120)
    void meetsTheOtherFork() throws Exception {
        assertTrue(new File("target/slot-" + System.getProperty("slot")).createNewFile());
        while (!new File("target/slot-1").exists() || !new File("target/slot-2").exists()) {
            Thread.sleep(5);
        }
    }
}
