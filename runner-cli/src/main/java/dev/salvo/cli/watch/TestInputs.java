package dev.salvo.cli.watch;

import dev.salvo.internal.inputs.ChangeSource;
import dev.salvo.internal.inputs.Changes;
import dev.salvo.internal.inputs.FileQuery;
import dev.salvo.internal.inputs.FileSnapshot;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files whose change makes tests run again: the usual sources, and whatever else a build was seen to read. It is thread-safe. */
public final class TestInputs implements ChangeSource {
    /** Git's own files, and those that editors keep beside a file or make while they save it. */
    private static final Pattern IRRELEVANT =
            Pattern.compile("(?s).*/(\\.git(/.*)?|[^/]*~|\\.[^/]*\\.sw.|\\.?#[^/]*|4913|[^/]*___jb_\\w+|\\.DS_Store)");

    private final TestSources sources;
    private ChangeSource usual = FileSnapshot.EMPTY;

    /** It only grows, since a build that fails reads less. */
    private FileSnapshot readByBuilds = FileSnapshot.EMPTY;

    /** What the last build wrote, by path. A formatter's or a generator's work among the sources is no edit. */
    private final Map<String, FileSnapshot.Answer> leftByBuild = new HashMap<>();

    public TestInputs(TestSources sources) {
        this.sources = sources;
    }

    /** Makes the files count as they are now. */
    public synchronized void markSeen() {
        usual = FileSnapshot.following(sources);
        readByBuilds = readByBuilds.retaken();
        leftByBuild.clear();
    }

    public synchronized void addBuild(FileSnapshot read, FileSnapshot written) {
        readByBuilds = read.plus(readByBuilds);
        written.answers().stream()
                .filter(answer -> answer.query().kind() == FileQuery.Kind.STAMP)
                .forEach(answer ->
                        leftByBuild.put(answer.query().path().normalize().toString(), answer));
    }

    private boolean isAsBuildLeftIt(String path) {
        FileSnapshot.Answer left = leftByBuild.get(path);
        return left != null && left.states().equals(left.query().ask());
    }

    @Override
    public synchronized Changes changes() {
        SortedMap<String, Changes.Change> changes =
                new TreeMap<>(readByBuilds.changes().plus(usual.changes()).byPath());
        changes.keySet().removeIf(IRRELEVANT.asMatchPredicate().or(this::isAsBuildLeftIt));
        return new Changes(changes);
    }
}
