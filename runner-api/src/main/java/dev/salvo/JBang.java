package dev.salvo;

import dev.salvo.internal.kind.jbang.Aliases;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import java.nio.file.Path;
import java.util.List;

/**
 * Creates jobs from JBang aliases, URLs and Maven coordinates. For a JBang script in a local file, use
 * {@link Job#script}.
 *
 * <pre>{@code
 * List<Job> checks = JBang.jobs("lint-*", Path.of("."));
 * int exitCode = salvo.start(checks, Rules.defaults()).exitCode();
 * }</pre>
 */
public final class JBang {
    private JBang() {}

    /**
     * Returns a job for each alias that matches, named after the alias.
     *
     * <ul>
     * <li>A name is looked up in the nearest {@code jbang-catalog.json} that has it.
     * <li>A pattern, such as {@code test-*} or {@code lint-*(!fix)}, is matched against the nearest catalog only.
     * <li>A URL, a Maven coordinate or {@code alias@catalog} gives one job, and is resolved when that job runs, from
     *     its working directory.
     * </ul>
     *
     * @param reference one of the above, without the {@code jbang:} prefix that the command takes
     * @param folder where the search for a catalog starts, going up
     * @return at least one job, in the catalog's order
     * @throws SalvoException if there is no catalog, it cannot be read, the pattern is invalid or no alias matches
     */
    public static List<Job> jobs(String reference, Path folder) {
        return jobsFor(reference, folder, Environment.ofThisProcess(), Jdk.ofThisProcess());
    }

    static List<Job> jobsFor(String reference, Path folder, Environment caller, Jdk jdk) {
        return Aliases.find(reference, caller.resolve(folder).normalize(), caller, jdk).stream()
                .map(Job::new)
                .toList();
    }
}
