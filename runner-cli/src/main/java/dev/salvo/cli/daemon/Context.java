package dev.salvo.cli.daemon;

import dev.salvo.internal.inputs.ChangeSource;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.os.Jdk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a daemon has from the client that started it, hands down to every job, and cannot change. It serves only clients
 * that have the same.
 */
final class Context {
    private static final int REQUEST_DESCRIPTOR = 9;

    private final String told;
    private final String traits;
    private final long ignoredSignals;
    private final ChangeSource programs;

    /** Takes the text in which the first client has described its context. */
    Context(String told) throws IOException {
        this.told = told;
        this.traits = ProcessTraits.KNOWN ? ProcessTraits.of("self") : "";
        this.ignoredSignals = ProcessTraits.KNOWN ? ProcessTraits.ignoredSignals("self") : 0;
        List<Path> files = new ArrayList<>(List.of(Jdk.ofThisProcess().home().resolve("lib/modules")));
        for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            files.add(Path.of(jar));
        }
        this.programs = FileSnapshot.ofFiles(files);
    }

    /** Whether Salvo or the daemon's own JDK has been replaced by another of its name. */
    boolean isOutdated() {
        return !programs.changes().isEmpty();
    }

    /**
     * Null if the client has this context. Otherwise it is a word for the client to add to its key, to find a daemon of its
     * own kind.
     *
     * @throws Admission.Declined if the client's process cannot be examined
     */
    @Nullable
    String differenceOf(Request request, Slot slot) {
        try {
            return compare(request, slot);
        } catch (IOException e) {
            throw new Admission.Declined("the daemon cannot see its process");
        }
    }

    private @Nullable String compare(Request request, Slot slot) throws IOException {
        String theirs = "";
        long ignoredHereOnly = 0;
        if (ProcessTraits.KNOWN) {
            String pid = Long.toString(request.pid());
            // In another namespace of process ids, the number is someone else's.
            if (!Files.isSameFile(Path.of("/proc/" + pid + "/fd/" + REQUEST_DESCRIPTOR), slot.path("ask"))) {
                throw new IOException("process " + pid + " is not the client");
            }
            theirs = ProcessTraits.of(pid);
            ignoredHereOnly = ignoredSignals == 0 ? 0 : ignoredSignals & ~ProcessTraits.ignoredSignals(pid);
        }
        return told.equals(request.context()) && traits.equals(theirs) && ignoredHereOnly == 0
                ? null
                : Integer.toHexString(Objects.hash(request.context(), theirs));
    }
}
