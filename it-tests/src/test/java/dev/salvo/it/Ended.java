package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** How a command ended. */
record Ended(int exitCode, byte[] stdout, byte[] stderr) {

    String out() {
        return new String(stdout, UTF_8);
    }

    String err() {
        return new String(stderr, UTF_8);
    }

    List<String> lines() {
        return out().lines().toList();
    }

    /** Asserts the exit code, and shows the output if it is another. */
    Ended exited(int expected) {
        assertThat(exitCode)
                .as("exit code; stdout:%n%.2000s%nstderr:%n%.4000s", out(), err())
                .isEqualTo(expected);
        return this;
    }

    /** Asserts a refusal: exit code 2, no output, and one line that holds the given words. */
    void refused(String... words) {
        assertThat(exited(2).err()).startsWith("salvo: ").hasLineCount(1).contains(words);
        assertThat(out()).isEmpty();
    }
}
