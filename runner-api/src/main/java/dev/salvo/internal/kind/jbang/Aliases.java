package dev.salvo.internal.kind.jbang;

import dev.salvo.SalvoException;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.protocol.CompileLimit;
import dev.salvo.internal.protocol.Decoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Turns what follows {@code jbang:} into jobs. */
public final class Aliases {
    private static final String CATALOG = "jbang-catalog.json";

    private Aliases() {}

    public static List<JobSpec> find(String reference, Path folder, Environment caller, Jdk jdk) {
        if (reference.contains("@") || reference.contains("://")) {
            return List.of(job(reference, null));
        }
        List<Path> catalogs = catalogs(folder, caller);
        List<String> names = catalogs.isEmpty() ? List.of() : names(catalogs.get(0), caller, jdk);
        List<String> chosen = names.contains(reference) ? List.of(reference) : matching(reference, names);
        if (!chosen.isEmpty()) {
            return chosen.stream().map(name -> job(name, catalogs.get(0))).toList();
        }
        boolean pattern = reference.contains("*");
        if (!pattern && reference.contains(":")) {
            return List.of(job(reference, null));
        }
        if (catalogs.isEmpty()) {
            throw new SalvoException("jbang:" + reference + " needs a " + CATALOG + " in " + folder
                    + " or a folder above it, short of your home folder");
        }
        for (Path outer : catalogs.subList(1, catalogs.size())) {
            if (!pattern && names(outer, caller, jdk).contains(reference)) {
                return List.of(job(reference, outer));
            }
        }
        throw new SalvoException("nothing to run: no alias matches " + reference + " in " + catalogs.get(0)
                + ", which has " + (names.isEmpty() ? "none" : String.join(", ", names)));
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
        if (reference.matches("\\w+://.*")) {
            name = reference.substring(reference.lastIndexOf('/') + 1).replaceFirst("(?<=.)\\.\\w+$", "");
        }
        return JobSpec.of(new JBangJob(reference, catalog), name.isEmpty() ? reference : name, "jbang:" + reference);
    }

    /** Where JBang looks: in each folder and its {@code .jbang}, going up short of home, and last in its own folder. */
    private static List<Path> catalogs(Path folder, Environment caller) {
        String home = System.getProperty("user.home");
        Path limit = caller.resolve(caller.variable("JBANG_LOCAL_ROOT", home)).normalize();
        List<Path> places = new ArrayList<>();
        for (Path each = folder; each != null && !each.equals(limit); each = each.getParent()) {
            places.addAll(List.of(each, each.resolve(".jbang")));
        }
        places.add(caller.resolve(caller.variable("JBANG_DIR", home + "/.jbang")));
        return places.stream()
                .map(place -> place.resolve(CATALOG))
                .filter(Files::isRegularFile)
                .toList();
    }

    private static List<String> names(Path catalog, Environment caller, Jdk jdk) {
        TempFolder tempFolder = new TempFolder(null, caller);
        try (JBangBuildCache buildCache = new JBangBuildCache(
                caller.cacheDirectory(),
                tempFolder,
                new BuilderSetup(true, Map.of(), caller, jdk, CompileLimit.USUAL))) {
            BuildResponse reply = buildCache.obtain(BuildRequest.of(BuildRequest.Task.LIST, List.of(), catalog));
            if (reply instanceof BuildResponse.Failed failed) {
                throw new SalvoException("cannot read " + catalog + ": " + failed.reason());
            }
            return new Decoder(((BuildResponse.Succeeded) reply).payload()).getStrings();
        } catch (IOException e) {
            throw ErrorMessages.cannotRead(catalog, e);
        } finally {
            tempFolder.close();
        }
    }
}
