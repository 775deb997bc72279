package dev.salvo.cli.operands;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.salvo.Job;
import dev.salvo.SalvoException;
import dev.salvo.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Turns {@code npm:build} and {@code npm:watch:*} into shell commands, and names them as concurrently does. */
final class PackageScripts {
    private static final Pattern OPERAND = Pattern.compile("(?s)(\\w+):(\\S+)(.*)");

    /** npm has defaults for these. */
    private static final List<String> BUILT_IN = List.of("env", "start", "restart");

    private final Path folder;
    private final boolean getsArguments;

    /**
     * Makes an expander for one command line.
     *
     * @param folder the jobs' working directory, as an absolute path
     * @param getsArguments whether arguments will be appended to the commands
     */
    PackageScripts(Path folder, boolean getsArguments) {
        this.folder = folder.normalize();
        this.getsArguments = getsArguments;
    }

    List<Job> jobs(String operand) {
        Matcher parts = OPERAND.matcher(operand);
        if (!parts.matches()) {
            throw new SalvoException("'" + operand + "' names no script; write it as in npm:build");
        }
        String tool = parts.group(1);
        String wanted = parts.group(2);
        String rest = parts.group(3);
        boolean pattern = wanted.contains("*");
        // The other tools also run installed programs, and an option may lead npm to another package.
        if (!pattern && (!tool.equals("npm") || !rest.isBlank() || BUILT_IN.contains(wanted))) {
            return List.of(job(tool, wanted, rest).name(wanted));
        }
        Path file = manifest(tool + ":" + wanted);
        List<String> scripts = scriptsIn(file);
        List<Job> jobs = pattern
                ? matching(tool, wanted, rest, scripts)
                : scripts.contains(wanted) ? List.of(job(tool, wanted, rest).name(wanted)) : List.of();
        if (jobs.isEmpty()) {
            throw new SalvoException("nothing to run: no script matches " + wanted + " in " + file + ", which has "
                    + (scripts.isEmpty() ? "none" : String.join(", ", scripts)));
        }
        return jobs;
    }

    /** Each job is named by what the stars stand for. {@code (!regex)} leaves out the scripts in which that is found. */
    private List<Job> matching(String tool, String wanted, String rest, List<String> scripts) {
        int omit = wanted.indexOf("(!");
        int afterOmit = wanted.lastIndexOf(')') + 1;
        boolean omits = omit >= 0 && afterOmit > omit;
        String glob = omits ? wanted.substring(0, omit) + wanted.substring(afterOmit) : wanted;
        Predicate<String> omitted = omits ? found(wanted.substring(omit + 2, afterOmit - 1)) : script -> false;
        Pattern whole = Pattern.compile(Pattern.quote(glob).replace("*", "\\E.*\\Q"));
        List<Job> jobs = new ArrayList<>();
        for (String script : scripts) {
            if (whole.matcher(script).matches() && !omitted.test(script)) {
                int after = glob.length() - glob.lastIndexOf('*') - 1;
                String name = glob.contains("*") ? script.substring(glob.indexOf('*'), script.length() - after) : "";
                jobs.add(job(tool, script, rest).name(name.isEmpty() ? script : name));
            }
        }
        return jobs;
    }

    private static Predicate<String> found(String regex) {
        try {
            return Pattern.compile(regex).asPredicate();
        } catch (PatternSyntaxException e) {
            throw new SalvoException("the exclusion " + regex + " is no regular expression: " + e.getDescription());
        }
    }

    /** Unless {@code --} comes first, npm takes the options among the arguments for its own. */
    private Job job(String tool, String script, String rest) {
        String word = script.matches("[\\w:.@/+-]+") ? script : "'" + script.replace("'", "'\\''") + "'";
        boolean separate = getsArguments && tool.equals("npm") && !rest.matches("(?s).*(\\s--(\\s.*)?|[;&|].*)");
        return Job.shell(tool + " run " + word + rest + (separate ? " --" : ""));
    }

    /** The nearest one, going up, as npm finds it. */
    private Path manifest(String operand) {
        for (Path each = folder; each != null; each = each.getParent()) {
            if (Files.exists(each.resolve("package.json"))) {
                return each.resolve("package.json");
            }
        }
        throw new SalvoException(operand + " needs a package.json in " + folder + " or a folder above it");
    }

    private static List<String> scriptsIn(Path file) {
        JsonReader json = new JsonReader(new StringReader(TextFiles.read(file)));
        json.setStrictness(Strictness.STRICT);
        JsonElement root;
        try {
            root = JsonParser.parseReader(json);
            if (json.peek() != JsonToken.END_DOCUMENT) {
                throw new JsonParseException("more follows the object");
            }
        } catch (IOException | JsonParseException e) {
            Matcher place = Pattern.compile(" at line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
            throw new SalvoException(file + " is not valid JSON" + (place.find() ? place.group() : ""));
        }
        if (!root.isJsonObject()) {
            throw new SalvoException(file + " holds no JSON object");
        }
        JsonElement scripts = root.getAsJsonObject().get("scripts");
        return scripts != null && scripts.isJsonObject()
                ? List.copyOf(scripts.getAsJsonObject().keySet())
                : List.of();
    }
}
