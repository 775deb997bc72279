package dev.salvo;

import dev.salvo.internal.kind.jbang.Aliases;
import java.nio.file.Path;
import java.util.List;

/** Jobs for what JBang knows by name. A JBang script that is a file needs only {@link Job#script}. */
public final class JBang {
    private JBang() {}

    /**
     * Returns a job for each alias that the reference picks, named after the alias. A name is looked up in the nearest
     * {@code jbang-catalog.json} that has it. A pattern, such as {@code test-*} or {@code lint-*(!fix)}, picks from the
     * nearest catalog alone, in that catalog's order. A URL, a Maven coordinate or {@code alias@catalog} gives one job,
     * and is looked up when that runs, from its working directory.
     *
     * @param folder where the search for a catalog starts, going up
     * @throws SalvoException if there is no catalog, it cannot be read, or no alias matches
     */
    public static List<Job> jobs(String reference, Path folder) {
        return Aliases.find(reference, folder.toAbsolutePath().normalize()).stream()
                .map(Job::new)
                .toList();
    }
}
