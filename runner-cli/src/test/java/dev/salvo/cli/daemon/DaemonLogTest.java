package dev.salvo.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DaemonLogTest {
    @TempDir
    Path folder;

    @Test
    void itKeepsTheLatestEventsInTwoFilesOfBoundedSize() {
        DaemonLog log = new DaemonLog(folder.resolve("log"));
        for (int event = 0; event < 200; event++) {
            log.write("x".repeat(10_000) + " event " + event);
        }

        assertThat(folder.toFile().listFiles()).hasSize(2).allMatch(file -> file.length() <= DaemonLog.MAX_BYTES);
        assertThat(folder.resolve("log")).content().endsWith("event 199\n");
    }

    @Test
    void aFaultIsLoggedWithItsCausesAndWithoutTheirMessages() {
        new DaemonLog(folder.resolve("log"))
                .write("failed", new IllegalStateException("secret", new IOException("secret")));

        assertThat(folder.resolve("log"))
                .content()
                .contains("IllegalStateException", "IOException", "at " + DaemonLogTest.class.getName())
                .doesNotContain("secret");
    }
}
