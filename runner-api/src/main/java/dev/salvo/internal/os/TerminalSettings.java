package dev.salvo.internal.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.internal.protocol.ProcessTable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of this process's terminal at one time, such as whether it echoes. In the background they are another
 * program's, and the system would stop this process for changing them, so they are then left alone.
 */
public final class TerminalSettings {
    private static final @Nullable String STTY = Platform.findTool("stty");

    private final String saved;

    private TerminalSettings(String saved) {
        this.saved = saved;
    }

    /** Null if this process does not have a terminal to itself. */
    public static @Nullable TerminalSettings save() {
        String saved = stty("-g");
        return saved == null ? null : new TerminalSettings(saved);
    }

    /** Has the terminal pass on each key as it is pressed, with no echo. Returns false if that failed. */
    public boolean passSingleKeys() {
        return stty("-icanon", "-echo", "min", "1") != null;
    }

    public void restore() {
        stty(saved);
    }

    /** Returns what it has printed, or null if it failed. */
    private static @Nullable String stty(String... arguments) {
        ProcessTable.Row self = ProcessTable.ofThisProcess();
        if (STTY == null || self == null || self.foreground() != self.group()) {
            return null;
        }
        List<String> command = new ArrayList<>(List.of(STTY));
        command.addAll(List.of(arguments));
        try {
            Process stty = new ProcessBuilder(command)
                    .redirectInput(new File("/dev/tty"))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (InputStream in = stty.getInputStream()) {
                String printed = new String(in.readAllBytes(), ISO_8859_1).strip();
                return ChildProcess.waitFor(stty) == 0 ? printed : null;
            }
        } catch (IOException noTerminal) {
            return null;
        }
    }
}
