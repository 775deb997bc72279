package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.agent.jdk.LoadedClasses;
import dev.salvo.internal.agent.jdk.StaticField;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Processes that outlive their script. The next script would take them for its own children, and a signal to stop that
 * script goes to the agent's whole process group. So the agent retires, and they live on as they would under {@code java}.
 */
public final class ChildProcesses implements JvmState {
    private static final long POLL_NANOS = 200_000;

    /** A child that has just been killed, or whose output has just ended, is about to be reaped. */
    private static final long GRACE_NANOS = 20_000_000;

    /** Once all children have ended, only the reaper's thread is waited for, which a busy machine can delay. */
    private static final long REAPER_NANOS = 1_000_000_000;

    private static volatile boolean started;

    /** Processes that were seen to be in other groups. */
    private Set<String> inOtherGroups = Set.of();

    /** Called for each process that a script starts. */
    public static void starting() {
        started = true;
    }

    /** Starts a process, to see that the patch reports it and that the JDK then waits for it where it is expected to. */
    static void tryOut() throws IOException, InterruptedException {
        Process child = new ProcessBuilder("/bin/sh", "-c", "read line").start();
        Map<?, ?> awaited = (Map<?, ?>) StaticField.value(Assumption.AWAITED_PROCESSES);
        boolean noticed = started && awaited.containsKey(child.pid());
        child.getOutputStream().close();
        child.getInputStream().close();
        child.getErrorStream().close();
        child.waitFor();
        started = false;
        JdkCheck.require(noticed, "starts processes in another way");
    }

    @Override
    public @Nullable String restore() {
        if (!LoadedClasses.isInitialized(Assumption.AWAITED_PROCESSES)) {
            return null;
        }
        Map<?, ?> awaited = (Map<?, ?>) StaticField.value(Assumption.AWAITED_PROCESSES);
        for (long start = System.nanoTime();
                !awaited.isEmpty() && System.nanoTime() - start < (haveEnded(awaited) ? REAPER_NANOS : GRACE_NANOS); ) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        boolean left = !awaited.isEmpty() || (started && hasOrphans());
        started = false;
        return left ? "it left a process running" : null;
    }

    private static boolean haveEnded(Map<?, ?> awaited) {
        return awaited.values().stream().allMatch(exit -> ((Future<?>) exit).isDone());
    }

    /** A child's own children are found by their group. */
    private boolean hasOrphans() {
        long oldest = ProcessHandle.current().pid();
        String own = Long.toString(oldest);
        String loadAverage = ProcessTable.HAS_PROC ? read("/proc/loadavg") : "";
        if (loadAverage.isEmpty()) {
            return ProcessTable.all().stream()
                    .anyMatch(row -> row.group() == oldest && row.pid() != oldest && !row.ended());
        }
        long newest = Long.parseLong(
                loadAverage.substring(loadAverage.lastIndexOf(' ') + 1).strip());
        Set<String> seen = new HashSet<>();
        for (String name : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
            // Ids are given out in rising order, and then start again.
            if (!Character.isDigit(name.charAt(0))
                    || name.equals(own)
                    || (Long.parseLong(name) < oldest && oldest <= newest)) {
                continue;
            }
            if (!inOtherGroups.contains(name)) {
                ProcessTable.Row row = ProcessTable.of(Long.parseLong(name));
                if (row != null && row.group() == oldest && !row.ended()) {
                    return true;
                }
            }
            seen.add(name);
        }
        inOtherGroups = seen;
        return false;
    }

    private static String read(String file) {
        try (InputStream in = new FileInputStream(file)) {
            byte[] head = new byte[256];
            return new String(head, 0, Math.max(0, in.read(head)), StandardCharsets.ISO_8859_1);
        } catch (IOException gone) {
            return "";
        }
    }
}
