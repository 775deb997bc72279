package dev.salvo.cli.records;

import dev.salvo.Job;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.testing.TestId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job, with what a report needs to identify it on another machine.
 *
 * @param id unique among the command's jobs, and the same wherever the checkout lies
 * @param position its place among them before they were split into shards
 * @param index its number in reports and in the names of its files, which it keeps when it runs again
 * @param template null unless the job was made by {@code --replace}
 */
public record Entry(
        Job job,
        String id,
        Row.Kind kind,
        int position,
        int index,
        @Nullable Template template) {
    /** Makes the entries of one command, in their order. */
    public static final class Maker {
        private final boolean tests;
        private final Ids ids;
        private int made;

        /** The jobs have to include every script that will get an entry, with any arguments. */
        public Maker(List<Job> jobs, boolean tests, Environment caller) {
            this.tests = tests;
            this.ids = new Ids(
                    tests ? List.of() : jobs.stream().map(this::subjectOf).toList(), caller);
        }

        public Entry next(Job job, @Nullable Template template) {
            Ids.Subject subject = subjectOf(job);
            int position = made++;
            return new Entry(job, ids.next(subject), subject.kind(), position, position, template);
        }

        private Ids.Subject subjectOf(Job job) {
            return tests
                    ? new Ids.Subject(Row.Kind.TEST, LibraryAccess.testId(job).toString(), List.of())
                    : new Ids.Subject(
                            job.isShell() ? Row.Kind.COMMAND : Row.Kind.SCRIPT, job.source(), job.arguments());
        }
    }

    public static List<Entry> of(List<Job> jobs, boolean tests, Environment caller) {
        Maker maker = new Maker(jobs, tests, caller);
        List<Entry> entries = new ArrayList<>(jobs.size());
        for (Job job : jobs) {
            entries.add(maker.next(job, null));
        }
        return entries;
    }

    public static List<Job> jobs(List<Entry> entries) {
        List<Job> jobs = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            jobs.add(entry.job);
        }
        return jobs;
    }

    /** What follows a test's name in a message, such as {@code " (in app@default-test)"}. It is empty if the name says all. */
    public String where() {
        return where(kind, id);
    }

    static String where(Row.Kind kind, String id) {
        if (kind != Row.Kind.TEST) {
            return "";
        }
        TestId test = TestId.parse(id);
        return test.place().isEmpty() || test.className().isEmpty() ? "" : " (in " + test.place() + ")";
    }

    public Entry with(Job other) {
        return new Entry(other, id, kind, position, index, template);
    }

    public Entry withIndex(int other) {
        return other == index ? this : new Entry(job, id, kind, position, other, template);
    }
}
