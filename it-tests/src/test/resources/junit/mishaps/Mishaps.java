import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CrashesTest {
    @Test
    void dies() throws Exception {
        new ProcessBuilder("sh", "-c", "kill -KILL " + ProcessHandle.current().pid()).start();
        Thread.sleep(600_000);
    }
}

class ExitsTest {
    @Test
    void exits() {
        System.exit(0);
    }
}

class FlakyTest {
    @Test
    void passesTheSecondTime() throws Exception {
        if (Files.notExists(Path.of("tried"))) {
            Files.createFile(Path.of("tried"));
            throw new AssertionError("the first time");
        }
    }
}

class HaltsTest {
    static {
        Runtime.getRuntime().halt(0);
    }

    @Test
    void never() {}
}

class HangsTest {
    @Test
    void hangs() throws Exception {
        Thread.sleep(600_000);
    }
}

class Parent {}

class OrphanTest extends Parent {
    @Test
    void never() {}
}

class QuickTest {
    @Test
    void passes() {}
}

class SlowTest {
    @Test
    void takesItsTime() throws Exception {
        Thread.sleep(Long.getLong("nap", 0));
    }
}
