package dev.salvo.internal.jbang;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.Problems;
import dev.salvo.internal.os.Scratch;
import dev.salvo.internal.plan.JobSpec;
import dev.salvo.internal.wire.Decoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Turns what follows {@code jbang:} into jobs. */
public final class Aliases {
    private static final String CATALOG = "jbang-catalog.json";

    private Aliases() {}

    public static List<JobSpec> find(String reference, Path folder) {
        if (reference.contains("@") || (reference.contains(":") && !reference.contains("*"))) {
            Path catalog = reference.contains("/") ? null : nearest(folder);
            if (catalog == null || !names(catalog).contains(reference)) {
                return List.of(job(reference, null));
            }
        }
        Path catalog = nearest(folder);
        if (catalog == null) {
            throw new SalvoException(
                    "jbang:" + reference + " needs a " + CATALOG + " in " + folder + " or a folder above it");
        }
        List<String> names = names(catalog);
        List<JobSpec> jobs = new ArrayList<>();
        for (String name : names.contains(reference) ? List.of(reference) : matching(reference, names)) {
            jobs.add(job(name, catalog));
        }
        if (jobs.isEmpty()) {
            throw new SalvoException("nothing to run: no alias matches " + reference + " in " + catalog + ", which has "
                    + (names.isEmpty() ? "none" : String.join(", ", names)));
        }
        return jobs;
    }

    /** A {@code *} stands for any text, and {@code (!regex)} leaves out the names in which the expression is found. */
    static List<String> matching(String pattern, List<String> names) {
        int omit = pattern.endsWith(")") ? pattern.indexOf("(!") : -1;
        StringJoiner wanted = new StringJoiner(".*");
        for (String literal : (omit < 0 ? pattern : pattern.substring(0, omit)).split("\\*", -1)) {
            wanted.add(Pattern.quote(literal));
        }
        try {
            Predicate<String> omitted = omit < 0
                    ? name -> false
                    : Pattern.compile(pattern.substring(omit + 2, pattern.length() - 1))
                            .asPredicate();
            return names.stream()
                    .filter(Pattern.compile(wanted.toString())
                            .asMatchPredicate()
                            .and(omitted.negate()))
                    .toList();
        } catch (PatternSyntaxException e) {
            throw new SalvoException(
                    "the exclusion in " + pattern + " is no regular expression: " + e.getDescription());
        }
    }

    private static JobSpec job(String reference, @Nullable Path catalog) {
        String name = reference;
        if (reference.contains("://")) {
            name = reference.substring(reference.lastIndexOf('/') + 1).replaceFirst("(?<=.)\\.\\w+$", "");
        }
        return JobSpec.of(new JBangWork(reference, catalog), name.isEmpty() ? reference : name, "jbang:" + reference);
    }

    /** Where JBang looks: in each folder and its {@code .jbang}, going up, and last in JBang's own folder. */
    private static @Nullable Path nearest(Path folder) {
        List<Path> places = new ArrayList<>();
        for (Path each = folder; each != null; each = each.getParent()) {
            places.addAll(List.of(each, each.resolve(".jbang")));
        }
        places.add(Path.of(Objects.requireNonNullElse(
                Platform.variable("JBANG_DIR"), System.getProperty("user.home") + "/.jbang")));
        for (Path place : places) {
            if (Files.isRegularFile(place.resolve(CATALOG))) {
                return place.resolve(CATALOG).toAbsolutePath();
            }
        }
        return null;
    }

    private static List<String> names(Path catalog) {
        Scratch scratch = new Scratch(null);
        try (Workshop workshop =
                new Workshop(Platform.cacheDirectory(), scratch, new BuilderSetup(true, Map.of(), Map.of()))) {
            Reply reply = workshop.obtain(Order.of(Order.Task.LIST, List.of(), catalog));
            if (reply instanceof Reply.Failed failed) {
                throw new SalvoException("cannot read " + catalog + ": " + failed.reason());
            }
            return new Decoder(((Reply.Made) reply).product()).getStrings();
        } catch (IOException e) {
            throw Problems.cannotRead(catalog, e);
        } finally {
            scratch.close();
        }
    }
}
