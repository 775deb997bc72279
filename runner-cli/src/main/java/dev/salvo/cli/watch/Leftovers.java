package dev.salvo.cli.watch;

import dev.salvo.Result;
import dev.salvo.internal.protocol.ProcessTable;
import dev.salvo.internal.protocol.ProcessTable.Row;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the processes that the jobs of one run leave behind, by their process group. A job that shares the terminal is in Salvo's
 * own group, where they are the new orphans. A process that has made a group of its own means to live on, and is not found.
 */
public final class Leftovers {
    private static final long POLL_NANOS = 10_000_000;

    /** Salvo's own row, or null if a new orphan in its group could be another program's. */
    private final @Nullable Row self;

    private final Set<Long> earlier;

    /** It is made before the jobs start. */
    public Leftovers(boolean mayShareTerminal) {
        Row own = mayShareTerminal ? ProcessTable.ofThisProcess() : null;
        earlier = own == null ? Set.of() : pids(members(ProcessTable.all(), own.group()));
        self = own != null && ownFamily().containsAll(earlier) ? own : null;
    }

    /** It is called as soon as the job has ended, before the system can give its id to another process. */
    public List<ProcessHandle> of(Result result) {
        Long pid = result.pid();
        // An agent lives on only if its job has left nothing.
        if (pid == null || ProcessHandle.of(pid).isPresent()) {
            return List.of();
        }
        List<Row> all = ProcessTable.all();
        List<Row> neighbours = self == null ? List.of() : members(all, self.group());
        Set<Long> inGroup = pids(neighbours);
        Stream<Row> orphans =
                neighbours.stream().filter(row -> !earlier.contains(row.pid()) && !inGroup.contains(row.parent()));
        return Stream.concat(members(all, pid).stream(), orphans)
                .flatMap(row -> ProcessHandle.of(row.pid()).stream())
                .toList();
    }

    /** Sends the processes and their descendants {@code SIGTERM}, waits for them, and kills those that outlast the time. */
    public static void end(List<ProcessHandle> processes, Duration time) {
        Set<ProcessHandle> trees = processes.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .collect(Collectors.toCollection(HashSet::new));
        trees.forEach(ProcessHandle::destroy);
        await(trees, time);
        trees.forEach(ProcessHandle::destroyForcibly);
        await(trees, Duration.ofSeconds(1));
    }

    private static void await(Set<ProcessHandle> processes, Duration time) {
        long start = System.nanoTime();
        while (true) {
            processes.removeIf(process -> !ProcessTable.isRunning(process));
            if (processes.isEmpty()
                    || Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0) {
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** This process with its ancestors, such as {@code npm} and its shell, and its descendants. */
    private static Set<Long> ownFamily() {
        Set<Long> family = new HashSet<>();
        for (ProcessHandle up = ProcessHandle.current();
                up != null;
                up = up.parent().orElse(null)) {
            family.add(up.pid());
        }
        ProcessHandle.current().descendants().forEach(down -> family.add(down.pid()));
        return family;
    }

    private static List<Row> members(List<Row> all, long group) {
        return all.stream().filter(row -> row.group() == group && !row.ended()).toList();
    }

    private static Set<Long> pids(List<Row> rows) {
        return rows.stream().map(Row::pid).collect(Collectors.toSet());
    }
}
