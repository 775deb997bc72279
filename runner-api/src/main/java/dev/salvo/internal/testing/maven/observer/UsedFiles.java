package dev.salvo.internal.testing.maven.observer;

import dev.salvo.internal.inputs.Changes;
import dev.salvo.internal.inputs.FileQuery;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.inputs.FileStamp;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The files that a build has used. Each is noted as the build first finds it, and each that it writes once that is complete.
 * Any other difference at the end is a change from outside, during the build. It is thread-safe.
 */
final class UsedFiles {
    /** Past this, looking at the files takes longer than asking Maven. */
    private static final int MAX_QUERIES = 200_000;

    /** How long a build may take to write a source file, from when it opens it. */
    private static final Duration WRITE_TIME = Duration.ofMillis(500);

    private final Instant began;
    private final Map<FileQuery, Map<String, String>> found = new HashMap<>();

    /** The files whose contents the build read before it wrote them, if it ever did. */
    private final Set<Path> opened = new HashSet<>();

    private final Map<Path, Map<String, String>> written = new HashMap<>();
    private final Set<Path> beingWritten = new HashSet<>();

    /** The files that changed from outside after the build had read them, and that it then wrote. */
    private final Set<Path> editedBeforeWriting = new HashSet<>();

    /** When the build last began to write each file that it had read. */
    private final Map<Path, Instant> rewrittenAt = new HashMap<>();

    private final Set<Path> usedBetweenGoals = new HashSet<>();
    private boolean inGoal;
    private @Nullable String whyUnusable;

    UsedFiles(Instant began) {
        this.began = began;
    }

    /** Called before the build gets its answer, so that a change in between is noticed. */
    synchronized void asking(FileQuery query) {
        if (found.size() <= MAX_QUERIES) {
            found.computeIfAbsent(query, FileQuery::ask);
            if (!inGoal) {
                usedBetweenGoals.add(query.path());
            }
        }
    }

    void asking(FileQuery.Kind kind, Path path) {
        asking(FileQuery.of(kind, path));
    }

    synchronized void reading(Path file) {
        asking(FileQuery.Kind.STAMP, file);
        if (!written.containsKey(file) && !beingWritten.contains(file)) {
            opened.add(file);
        }
    }

    /** Also for creating, deleting and renaming. */
    synchronized void writing(Path file) {
        if (opened.contains(file)) {
            rewrittenAt.put(file, Instant.now());
        }
        if (beingWritten.add(file) && !written.containsKey(file) && opened.contains(file)) {
            FileQuery stamp = FileQuery.of(FileQuery.Kind.STAMP, file);
            if (!stamp.ask().equals(found.get(stamp))) {
                editedBeforeWriting.add(file);
            }
        }
    }

    /** Writes what is known so far, for {@link #addAll} in another JVM. */
    synchronized void encode(Encoder out) {
        List<FileSnapshot.Answer> answers = new ArrayList<>();
        found.forEach((query, states) -> answers.add(new FileSnapshot.Answer(query, states)));
        new FileSnapshot(answers).encode(out);
        out.putStrings(opened.stream().map(Path::toString).toList());
        out.putStrings(beingWritten.stream().map(Path::toString).toList());
    }

    synchronized void addAll(Decoder in) {
        FileSnapshot.decode(in).answers().forEach(answer -> found.putIfAbsent(answer.query(), answer.states()));
        in.getStrings().forEach(file -> reading(Path.of(file)));
        in.getStrings().forEach(file -> beingWritten.add(Path.of(file)));
    }

    synchronized void goalsStarted() {
        inGoal = true;
    }

    /** Called when no goal is running, and so no write is under way. */
    synchronized void goalsEnded() {
        inGoal = false;
        beingWritten.forEach(file ->
                written.put(file, FileQuery.of(FileQuery.Kind.STAMP, file).ask()));
        beingWritten.clear();
    }

    synchronized boolean hasOverflowed() {
        return found.size() > MAX_QUERIES;
    }

    /** All the files as the build has left them. One that changed from outside stays as the build found it. */
    synchronized BuildFiles finish(BuildFolders folders) {
        goalsEnded();
        Set<String> own = new HashSet<>();
        written.keySet().forEach(file -> own.add(canonical(file.toString())));
        Map<BuildFiles.Role, List<FileSnapshot.Answer>> answers = new EnumMap<>(BuildFiles.Role.class);
        Consumer<FileSnapshot.Answer> keep = answer -> {
            Path file = answer.query().path();
            BuildFiles.Role role = folders.roleOf(file, written.containsKey(file), usedBetweenGoals.contains(file));
            answers.computeIfAbsent(role, unused -> new ArrayList<>()).add(answer);
        };
        written.forEach((file, states) -> {
            FileQuery stamp = FileQuery.of(FileQuery.Kind.STAMP, file);
            boolean edited = editedBeforeWriting.contains(file) || wasEditedAfterWriting(file, folders);
            if (edited || !stamp.ask().equals(states)) {
                noteChanged(file.toString());
            }
            keep.accept(new FileSnapshot.Answer(stamp, edited ? found.getOrDefault(stamp, Map.of()) : states));
        });
        found.forEach((query, first) -> {
            FileSnapshot.Answer now = FileSnapshot.Answer.to(query);
            boolean undisturbed = hasOnlyOwnChanges(now, first, own, folders);
            if (!isImplied(query)) {
                keep.accept(undisturbed ? now : new FileSnapshot.Answer(query, first));
            }
        });
        Map<BuildFiles.Role, FileSnapshot> byRole = new EnumMap<>(BuildFiles.Role.class);
        answers.forEach((role, ofRole) -> byRole.put(role, new FileSnapshot(ofRole)));
        return new BuildFiles(byRole);
    }

    /** Why the build might do something else although the files of {@link #finish} are unchanged, or null. */
    synchronized @Nullable String whyUnusable() {
        return whyUnusable;
    }

    /** A goal may run on for long after it has rewritten a source, as a formatter does, and the user may save that file then. */
    private boolean wasEditedAfterWriting(Path file, BuildFolders folders) {
        Instant opening = rewrittenAt.get(file);
        return opening != null
                && !folders.isRewritable(file)
                && file.toFile().lastModified() > opening.plus(WRITE_TIME).toEpochMilli();
    }

    private boolean hasOnlyOwnChanges(
            FileSnapshot.Answer now, Map<String, String> first, Set<String> own, BuildFolders folders) {
        Path path = now.query().path();
        boolean wasRead = now.query().kind() == FileQuery.Kind.STAMP && opened.contains(path) && !first.isEmpty();
        for (String changed : Changes.between(first, now.states()).byPath().keySet()) {
            String file = canonical(changed);
            if (!own.contains(file)) {
                noteChanged(changed);
                return false;
            } else if (wasRead && !folders.isRewritable(Path.of(file))) {
                whyUnusable = "the last build rewrote " + changed + ", which it had read";
            }
        }
        try {
            if (wasRead
                    && Files.isRegularFile(path)
                    && FileStamp.mayHaveChangedSince(path, began)
                    && !own.contains(canonical(path.toString()))) {
                noteChanged(path.toString());
            }
        } catch (IOException e) {
            noteChanged(path.toString());
        }
        return true;
    }

    /** Whether another answer says as much. */
    private boolean isImplied(FileQuery query) {
        boolean weaker = query.kind() == FileQuery.Kind.EXISTENCE;
        return ((weaker || query.kind() == FileQuery.Kind.STAMP) && written.containsKey(query.path()))
                || (weaker && found.containsKey(FileQuery.of(FileQuery.Kind.STAMP, query.path())));
    }

    private void noteChanged(String path) {
        whyUnusable = path + " changed during the last build";
    }

    static String canonical(String path) {
        try {
            return new File(path).getCanonicalPath();
        } catch (IOException e) {
            return path;
        }
    }
}
