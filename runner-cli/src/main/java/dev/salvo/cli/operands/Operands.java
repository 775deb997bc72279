package dev.salvo.cli.operands;

import dev.salvo.JBang;
import dev.salvo.Job;
import dev.salvo.SalvoException;
import dev.salvo.TextFiles;
import java.io.File;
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
    public Operands(boolean shell, boolean anyFile, Path jobsFolder, boolean getArguments, StandardInput input) {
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
        } else if (operand.startsWith("@") && !exists(operand)) {
            addList(Path.of(operand.substring(1)));
        } else if (operand.startsWith("sh:")) {
            jobs.add(Job.shell(operand.substring("sh:".length())));
        } else if (namesPackageScript(operand) && !exists(operand)) {
            jobs.addAll(new PackageScripts(jobsFolder, getArguments).jobs(operand));
        } else if (shell) {
            jobs.add(Job.shell(operand));
        } else if (operand.equals("-") && !exists(operand)) {
            jobs.add(Job.read(input.takeFor("-")));
        } else if (operand.startsWith("jbang:") && !exists(operand)) {
            addNamed(operand.substring("jbang:".length()));
        } else if (operand.startsWith("https://") || operand.startsWith("http://")) {
            addNamed(operand);
        } else {
            addScripts(operand);
        }
        JobLimits.require(jobs.size());
    }

    /** One operand to a line. Blank lines and those that start with {@code #} are ignored. */
    private void addList(Path list) {
        Path identity = list.toAbsolutePath().normalize();
        if (openLists.contains(identity)) {
            throw new SalvoException("the list " + list + " includes itself");
        }
        String text = TextFiles.read(list);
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
        JBang.jobs(reference, Path.of("")).forEach(job -> jobs.add(job.arguments(arguments)));
    }

    private void addScripts(String operand) {
        List<String> words = split(operand);
        List<String> arguments = words.subList(1, words.size());
        for (Path file : files(words.get(0))) {
            jobs.add(Job.script(file).arguments(arguments));
        }
    }

    /** The path and then the arguments. The path may hold spaces, if it names something that exists. */
    private static List<String> split(String operand) {
        if (exists(operand)
                || (Glob.isPattern(operand)
                        && operand.contains(" ")
                        && !Glob.files(operand).isEmpty())) {
            return List.of(operand);
        }
        for (int space = operand.indexOf(' '); space > 0; space = operand.indexOf(' ', space + 1)) {
            if (new File(operand.substring(0, space)).isFile()) {
                List<String> words = new ArrayList<>(List.of(operand.substring(0, space)));
                words.addAll(Words.split(operand.substring(space)));
                return words;
            }
        }
        List<String> words = Words.split(operand);
        boolean plausible = !words.isEmpty()
                && (exists(words.get(0))
                        || Glob.isPattern(words.get(0))
                        || words.get(0).toLowerCase(Locale.ROOT).endsWith(".java"));
        return plausible ? words : List.of(operand);
    }

    private List<Path> files(String word) {
        Path path = Path.of(word);
        if (Files.isDirectory(path)) {
            return nonEmpty(Folder.scripts(path, anyFile), "the folder " + word + " has no scripts");
        }
        return Glob.isPattern(word) && !exists(word)
                ? nonEmpty(Glob.files(word), "no file matches " + word)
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

    private static boolean exists(String word) {
        return new File(word).exists();
    }
}
