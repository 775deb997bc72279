package dev.salvo.cli.watch;

import dev.salvo.internal.os.TerminalSettings;
import dev.salvo.internal.stdin.Client;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The keys that run tests again while a watch waits. The terminal passes on single keys only for as long as that. It is thread-safe. */
public final class Keys {
    private final InputStream in;
    private final boolean wanted;

    /** The terminal's own settings while this listens, and otherwise null. */
    private @Nullable TerminalSettings settings;

    private @Nullable Key pressed;

    /** What the user asks for. */
    public enum Key {
        ALL,
        FAILURES
    }

    public Keys(InputStream in, boolean wanted) {
        this.in = in;
        this.wanted = wanted;
    }

    /** Returns false if the input is no terminal that this process may use. */
    public synchronized boolean listen() {
        pressed = null;
        TerminalSettings own = wanted && Client.THIS_PROCESS.isTerminal(0) ? TerminalSettings.save() : null;
        settings = own != null && own.passSingleKeys() ? own : null;
        return settings != null;
    }

    /** The first key since {@link #listen}, or null. It does not block. */
    public synchronized @Nullable Key pressed() {
        try {
            while (settings != null && in.available() > 0) {
                int key = in.read();
                if (pressed == null) {
                    pressed = key == 'f' ? Key.FAILURES : key == '\n' ? Key.ALL : null;
                }
            }
        } catch (IOException terminalGone) {
            settings = null;
        }
        return pressed;
    }

    public synchronized void stopListening() {
        if (settings != null) {
            settings.restore();
            settings = null;
        }
    }
}
