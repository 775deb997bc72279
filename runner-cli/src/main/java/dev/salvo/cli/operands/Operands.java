package dev.salvo.cli.operands;

import dev.salvo.Job;
import dev.salvo.SalvoException;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import dev.salvo.internal.os.NamedFile;
import dev.salvo.internal.os.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Expands operands into jobs, in order. A word that is the name of a file is always that file. */
public final class Operands {
    private final boolean shell;
    private final boolean anyFile;
    private final Path jobsFolder;
    private final boolean getArguments;
    private final StandardInput input;
    private final Environment caller;
    private final Jdk jdk;
    private final List<Job> jobs = new ArrayList<>();
    private final Deque<Path> openLists = new ArrayDeque<>();

    /**
     * Makes an expander for one command line.
     *
     * @param shell whether every operand is a shell command
     * @param anyFile whether every file in a folder counts, because another executable will run it
     * @param jobsFolder the jobs' working directory
     * @param getArguments whether arguments will be appended to the jobs
     */
    public Operands(
            boolean shell,
            boolean anyFile,
            Path jobsFolder,
            boolean getArguments,
            StandardInput input,
            Environment caller,
            Jdk jdk) {
        this.caller = caller;
        this.jdk = jdk;
        this.jobsFolder = jobsFolder;
        this.getArguments = getArguments;
        this.input = input;
        this.shell = shell;
        this.anyFile = anyFile;
    }

    public List<Job> expand(List<String> operands) {
        operands.forEach(this::add);
        return jobs;
    }

    private void add(String operand) {
        if (operand.isEmpty()) {
            throw new SalvoException("an operand is empty");
        } else if (operand.startsWith("@") && !caller.exists(operand)) {
            addList(caller.file(Path.of(operand.substring(1))));
        } else if (operand.startsWith("sh:")) {
            jobs.add(Job.shell(operand.substring("sh:".length())));
        } else if (namesPackageScript(operand) && !caller.exists(operand)) {
            jobs.addAll(new PackageScripts(jobsFolder, getArguments).jobs(operand));
        } else if (shell) {
            jobs.add(Job.shell(operand));
        } else if (operand.equals("-") && !caller.exists(operand)) {
            jobs.add(Job.read(input.takeFor("-")));
        } else if (operand.startsWith("jbang:") && !caller.exists(operand)) {
            addNamed(operand.substring("jbang:".length()));
        } else if (operand.startsWith("https://") || operand.startsWith("http://")) {
            addNamed(operand);
        } else {
            addScripts(operand);
        }
        JobLimits.require(jobs.size());
    }

    /** One operand to a line. Blank lines and those that start with {@code #} are ignored. */
    private void addList(NamedFile list) {
        Path identity = list.path().normalize();
        if (openLists.contains(identity)) {
            throw new SalvoException("the list " + list + " includes itself");
        }
        String text = TextFile.read(list);
        long count = operandsIn(text).count();
        JobLimits.require(jobs.size() + count);
        if (count == 0) {
            throw new SalvoException("nothing to run: the list " + list + " is empty");
        }
        openLists.push(identity);
        operandsIn(text).forEach(this::add);
        openLists.pop();
    }

    private static Stream<String> operandsIn(String list) {
        return list.lines().map(String::strip).filter(line -> !line.isEmpty() && !line.startsWith("#"));
    }

    /** An alias, a pattern of aliases or a remote script, and then the arguments. */
    private void addNamed(String operand) {
        // Only the arguments are unquoted, since an exclusion may hold backslashes.
        String reference = operand.split("\\s", 2)[0];
        if (reference.isEmpty()) {
            throw new SalvoException("jbang: must be followed by an alias, as in jbang:test");
        }
        List<String> arguments = Words.split(operand.substring(reference.length()));
        LibraryAccess.aliases(reference, caller, jdk).forEach(job -> jobs.add(job.arguments(arguments)));
    }

    private void addScripts(String operand) {
        List<String> words = split(operand);
        List<String> arguments = words.subList(1, words.size());
        for (Path file : files(words.get(0))) {
            jobs.add(Job.script(file).arguments(arguments));
        }
    }

    /** The path and then the arguments. The path may hold spaces, if it names something that exists. */
    private List<String> split(String operand) {
        if (caller.exists(operand)
                || (Glob.isPattern(operand)
                        && operand.contains(" ")
                        && !Glob.files(operand, caller.folder()).isEmpty())) {
            return List.of(operand);
        }
        for (int space = operand.indexOf(' '); space > 0; space = operand.indexOf(' ', space + 1)) {
            if (caller.isFile(operand.substring(0, space))) {
                List<String> words = new ArrayList<>(List.of(operand.substring(0, space)));
                words.addAll(Words.split(operand.substring(space)));
                return words;
            }
        }
        List<String> words = Words.split(operand);
        boolean plausible = !words.isEmpty()
                && (caller.exists(words.get(0))
                        || Glob.isPattern(words.get(0))
                        || words.get(0).toLowerCase(Locale.ROOT).endsWith(".java"));
        return plausible ? words : List.of(operand);
    }

    private List<Path> files(String word) {
        Path path = Path.of(word);
        if (Files.isDirectory(caller.resolve(path))) {
            return nonEmpty(Folder.scripts(caller.file(path), anyFile), "the folder " + word + " has no scripts");
        }
        return Glob.isPattern(word) && !caller.exists(word)
                ? nonEmpty(Glob.files(word, caller.folder()), "no file matches " + word)
                : List.of(path);
    }

    private static List<Path> nonEmpty(List<Path> files, String message) {
        if (files.isEmpty()) {
            throw new SalvoException("nothing to run: " + message);
        }
        return files;
    }

    public static boolean namesPackageScript(String operand) {
        return operand.startsWith("npm:")
                || operand.startsWith("pnpm:")
                || operand.startsWith("yarn:")
                || operand.startsWith("bun:");
    }
}
