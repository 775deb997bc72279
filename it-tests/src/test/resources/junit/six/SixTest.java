import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SixTest {
    @Test
    void hasALauncherOfItsOwnVersion() throws Exception {
        assertEquals("6.1.3", Class.forName("org.junit.platform.launcher.Launcher").getPackage().getImplementationVersion());
    }
}
