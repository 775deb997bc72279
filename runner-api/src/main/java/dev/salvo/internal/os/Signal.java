package dev.salvo.internal.os;

import dev.salvo.SalvoException;
import org.jspecify.annotations.Nullable;

/** The signals that end a process, with their numbers on Linux and on macOS. */
public enum Signal {
    HUP(1, 1),
    INT(2, 2),
    QUIT(3, 3),
    ILL(4, 4),
    TRAP(5, 5),
    ABRT(6, 6),
    BUS(7, 10),
    FPE(8, 8),
    KILL(9, 9),
    USR1(10, 30),
    SEGV(11, 11),
    USR2(12, 31),
    PIPE(13, 13),
    ALRM(14, 14),
    TERM(15, 15),
    XCPU(24, 24),
    XFSZ(25, 25),
    VTALRM(26, 26),
    PROF(27, 27),
    SYS(31, 12);

    private final int number;

    Signal(int onLinux, int onMac) {
        number = Platform.MAC ? onMac : onLinux;
    }

    /** Reads {@code SIGTERM}, {@code term} or {@code 15}. */
    public static Signal named(String text) {
        for (Signal signal : values()) {
            if (text.equalsIgnoreCase(signal.name())
                    || text.equalsIgnoreCase(signal.fullName())
                    || text.equals(Integer.toString(signal.number))) {
                return signal;
            }
        }
        throw new SalvoException("'" + text + "' is not a signal that ends a process; try SIGTERM, SIGINT or SIGKILL");
    }

    /** The signal that a shell would read into an exit status, or null. */
    public static @Nullable Signal ofExitCode(int code) {
        for (Signal signal : values()) {
            if (signal.exitCode() == code) {
                return signal;
            }
        }
        return null;
    }

    public int exitCode() {
        return 128 + number;
    }

    public String fullName() {
        return "SIG" + name();
    }
}
