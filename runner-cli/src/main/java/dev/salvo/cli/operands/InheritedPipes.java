package dev.salvo.cli.operands;

import dev.salvo.Job;
import dev.salvo.SalvoException;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The pipes behind arguments such as {@code /dev/fd/63}, which a shell makes of {@code <(command)} and {@code >(command)}. Java
 * cannot pass a descriptor on to a process, so a job gets another path to the same pipe.
 */
public final class InheritedPipes implements AutoCloseable {
    /** The path is a whole word, or a part of one such as {@code --in=/dev/fd/63,/dev/fd/62}. zsh goes through {@code /proc}. */
    private static final Pattern PATH =
            Pattern.compile("(?<![^=:@,])(?:/dev|/proc/self)/fd/([3-9]|[1-9][0-9]+)(?![^:,])");

    private final List<PipeBridge> bridges = new ArrayList<>();

    /** Throws if a word names such a pipe. The reason says what stands in the way. */
    public static void refuse(List<String> words, String reason) {
        for (String word : words) {
            for (MatchResult path : find(word)) {
                throw new SalvoException(
                        path.group() + " is a descriptor of this command, as from <(...). It serves one run of"
                                + " one job, and " + reason + ". Use a file instead.");
            }
        }
    }

    /** The job with paths that its process can open. */
    public Job passTo(Job job) {
        List<String> words = job.arguments().stream().map(this::passOn).toList();
        return words.equals(job.arguments()) ? job : LibraryAccess.withArguments(job, words);
    }

    private String passOn(String word) {
        StringBuilder changed = new StringBuilder();
        int copied = 0;
        for (MatchResult path : find(word)) {
            changed.append(word, copied, path.start()).append(pathForJob(path));
            copied = path.end();
        }
        return changed.append(word, copied, word.length()).toString();
    }

    private String pathForJob(MatchResult path) {
        if (ProcessTable.HAS_PROC) {
            return "/proc/" + ProcessHandle.current().pid() + "/fd/" + path.group(1);
        }
        try {
            PipeBridge bridge = PipeBridge.to(Path.of(path.group()));
            bridges.add(bridge);
            return bridge.path().toString();
        } catch (IOException e) {
            throw new SalvoException("cannot pass " + path.group() + " on to the job: " + e.getMessage());
        }
    }

    private static List<MatchResult> find(String word) {
        return word.contains("/fd/")
                ? PATH.matcher(word).results().filter(InheritedPipes::isOpen).toList()
                : List.of();
    }

    /** Through {@code /proc}, a job can also open a descriptor that is a file. */
    private static boolean isOpen(MatchResult path) {
        try {
            return Files.readAttributes(Path.of(path.group()), BasicFileAttributes.class)
                            .isOther()
                    || ProcessTable.HAS_PROC;
        } catch (IOException notOpen) {
            return false;
        }
    }

    @Override
    public void close() {
        bridges.forEach(PipeBridge::close);
    }
}
