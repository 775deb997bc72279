package dev.salvo.internal.protocol;

import java.util.List;

/** Recognizes paths such as {@code /dev/stdin}. In an agent they name the agent's descriptors, not the job's. */
public final class DescriptorPaths {
    private static final List<String> PREFIXES = List.of("/dev/std", "/dev/fd", "/dev/tty", "/proc/self");

    private DescriptorPaths() {}

    /** Whether one of the texts may hold such a path. */
    public static boolean occurIn(List<String> texts) {
        for (String text : texts) {
            for (String prefix : PREFIXES) {
                if (text.contains(prefix)) {
                    return true;
                }
            }
        }
        return false;
    }
}
