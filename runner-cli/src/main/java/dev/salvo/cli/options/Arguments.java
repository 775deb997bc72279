package dev.salvo.cli.options;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.cli.operands.Values;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.NamedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** A parsed command line, falling back on {@code SALVO_<OPTION>} variables. Bad input throws {@link SalvoException}. */
public final class Arguments {
    private static final List<String> FALSE = List.of("0", "false", "no", "off");
    private static final String SCRIPT = LaunchOptions.SCRIPT.toString();

    /** GNU parallel spells it {@code --header :}. */
    private static final String HEADER = "--header";

    /** The spellings of java and Maven, which the parser would read as -c p and the like. */
    private static final Map<String, String> SPELLED_ELSEWHERE = Map.of(
            "-cp",
            "--class-path",
            "-classpath",
            "--class-path",
            "-pl",
            "--projects",
            "-am",
            "--also-make",
            "-amd",
            "--also-make-dependents",
            "-ntp",
            "--no-transfer-progress");

    // Keyed by identity, since a record's first hashCode call slows start-up.
    private final IdentityHashMap<Flag, List<String>> given = new IdentityHashMap<>();
    private final IdentityHashMap<Flag, String> variables = new IdentityHashMap<>();

    private final IdentityHashMap<Flag, String> spellings = new IdentityHashMap<>();
    private final List<String> operands = new ArrayList<>();
    private final List<String> values = new ArrayList<>();
    private final List<String> forJobs = new ArrayList<>();

    private final Environment environment;

    private Arguments(Environment environment) {
        this.environment = environment;
    }

    /** Parses a command line. Variables count only for the options in the given groups. */
    public static Arguments parse(List<String> words, List<Group> groups, Environment environment) {
        Map<String, Flag> flags = new LinkedHashMap<>();
        Options options = new Options();
        for (Group group : groups) {
            for (Flag flag : group.flags()) {
                for (String name : flag.names()) {
                    flags.put(Flag.dashed(name), flag);
                    options.addOption(new Option(
                            name.length() == 1 ? name : null, name.length() == 1 ? null : name, flag.takesValue(), ""));
                }
            }
        }
        Arguments arguments = new Arguments(environment);
        try {
            CommandLine line = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(options, arguments.separate(words, flags));
            arguments.operands.addAll(line.getArgList());
            for (Option option : line.getOptions()) {
                Flag flag = requireNonNull(flags.get(Flag.dashed(option.getKey())));
                arguments
                        .given
                        .computeIfAbsent(flag, unused -> new ArrayList<>())
                        .add(option.getValue(""));
                arguments.spellings.put(flag, option.getKey());
            }
        } catch (UnrecognizedOptionException e) {
            throw new SalvoException(Spelling.message(e.getOption(), flags));
        } catch (ParseException e) {
            throw new SalvoException(String.valueOf(e.getMessage()));
        }
        for (Flag flag : flags.values()) {
            arguments.fallBackOnVariable(flag);
        }
        for (Flag flag : flags.values()) {
            arguments.resolveConflict(flag);
        }
        return arguments;
    }

    private void fallBackOnVariable(Flag flag) {
        for (String name : flag.names()) {
            if (name.length() > 1 && !has(flag)) {
                String variable = "SALVO_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
                String value = environment.variable(variable, "");
                if (!value.isEmpty() && (flag.takesValue() || !FALSE.contains(value.toLowerCase(Locale.ROOT)))) {
                    given.put(flag, List.of(value));
                    variables.put(flag, variable);
                    spellings.put(flag, name);
                }
            }
        }
    }

    /** Of two options that exclude each other, one on the command line beats one from a variable. */
    private void resolveConflict(Flag flag) {
        Flag conflict = flag.conflict();
        if (conflict != null && has(flag) && has(conflict)) {
            if (hasOnCommandLine(flag) == hasOnCommandLine(conflict)) {
                throw new SalvoException(
                        origin(conflict) + " and " + origin(flag) + " contradict each other; choose one");
            }
            given.remove(hasOnCommandLine(flag) ? conflict : flag);
        }
    }

    /**
     * Sets aside what follows {@code :::}, {@code --} and {@code --script FILE}, and returns the rest for the parser.
     * Values are joined to their options, so that one such as {@code -ea} is not taken for an option itself.
     */
    private String[] separate(List<String> words, Map<String, Flag> flags) {
        List<String> rest = new ArrayList<>();
        for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
            String word = each.next();
            Flag flag = flags.getOrDefault(SPELLED_ELSEWHERE.getOrDefault(word, word), flags.get(word));
            if (word.equals("--")) {
                each.forEachRemaining(forJobs::add);
            } else if (!values.isEmpty() || Values.isMarker(word)) {
                values.add(word);
            } else if (word.equals(HEADER + "=:") && flags.containsKey(HEADER)) {
                rest.add(HEADER);
            } else if (word.equals(":")
                    && !rest.isEmpty()
                    && rest.get(rest.size() - 1).equals(HEADER)) {
                continue;
            } else if (flag == null || !flag.takesValue()) {
                rest.add(flag != null ? flag.toString() : attached(word, flags));
            } else if (flag.hasOptionalValue()) {
                rest.add(flag + "=");
            } else if (each.hasNext()) {
                rest.add((word.startsWith("--") ? word : flag.toString()) + "=" + each.next());
            } else {
                throw new SalvoException(word + " needs a value: " + flag.value());
            }
            if (flags.containsKey(SCRIPT)
                    && !rest.isEmpty()
                    && rest.get(rest.size() - 1).startsWith(SCRIPT + "=")) {
                String file = rest.remove(rest.size() - 1).substring(SCRIPT.length() + 1);
                rest.addAll(List.of("--", file));
                each.forEachRemaining(forJobs::add);
            }
        }
        return rest.toArray(new String[0]);
    }

    /** Spells out {@code -Dk=v} and {@code -j2}. The parser would take the former's {@code =} for its own. */
    private static String attached(String word, Map<String, Flag> flags) {
        Flag flag = word.length() > 2 ? flags.get(word.substring(0, 2)) : null;
        return flag != null && flag.takesValue() ? flag + "=" + word.substring(word.charAt(2) == '=' ? 3 : 2) : word;
    }

    /** The caller's working directory, from which the paths among the arguments start, and its variables. */
    public Environment environment() {
        return environment;
    }

    /** The file that an operand or an option's value names. */
    public NamedFile file(String word) {
        return environment.file(Path.of(word));
    }

    public List<String> operands() {
        return operands;
    }

    /** The lists of values, each after its marker, such as {@code :::}. */
    public List<String> values() {
        return values;
    }

    /** What follows {@code --}. */
    public List<String> forJobs() {
        return forJobs;
    }

    public boolean has(Flag flag) {
        return given.containsKey(flag);
    }

    boolean hasOnCommandLine(Flag flag) {
        return has(flag) && !variables.containsKey(flag);
    }

    /** Whether the option was last given by this one of its names. */
    boolean isSpelled(Flag flag, String name) {
        return has(flag) && name.equals(spellings.get(flag));
    }

    /** Refuses the first of the others that is given with the option.  The reason says what the option does. */
    void refuseWith(Flag flag, String reason, Flag... others) {
        for (Flag other : others) {
            if (has(flag) && has(other)) {
                throw new SalvoException(origin(flag) + " " + reason + ", so it cannot be used with " + origin(other));
            }
        }
    }

    /** The operands and the values of these options, as one text that differs if any of them does. */
    public String describe(Group... groups) {
        StringBuilder text = new StringBuilder(String.join("\0", operands));
        for (Group group : groups) {
            for (Flag flag : group.flags()) {
                all(flag)
                        .forEach(value ->
                                text.append('\0').append(flag).append('=').append(value));
            }
        }
        return text.toString();
    }

    /** Every value of the option, from the command line or else from its variable. */
    List<String> all(Flag flag) {
        return given.getOrDefault(flag, List.of());
    }

    /** The option's last value, converted. A conversion error is reported under the option's name. */
    <T> Optional<T> get(Flag flag, Function<String, T> conversion) {
        List<String> found = all(flag);
        return found.isEmpty() ? Optional.empty() : Optional.of(convert(flag, found.get(found.size() - 1), conversion));
    }

    Optional<String> get(Flag flag) {
        return get(flag, text -> text);
    }

    /** Hands the option's last value, if it has one, to a setter. */
    void use(Flag flag, Consumer<String> setter) {
        List<String> found = all(flag);
        use(flag, found.subList(Math.max(0, found.size() - 1), found.size()), setter);
    }

    /** Hands each of the option's values to a setter. */
    void useEach(Flag flag, Consumer<String> setter) {
        use(flag, all(flag), setter);
    }

    private void use(Flag flag, List<String> texts, Consumer<String> setter) {
        for (String text : texts) {
            convert(flag, text, value -> {
                setter.accept(value);
                return value;
            });
        }
    }

    /** An immutable setting with the option's last value applied, or unchanged if the option is absent. */
    <T> T change(T setting, Flag flag, BiFunction<T, String, T> with) {
        return get(flag, text -> with.apply(setting, text)).orElse(setting);
    }

    <T> T convert(Flag flag, String text, Function<String, T> conversion) {
        try {
            return conversion.apply(text);
        } catch (SalvoException e) {
            throw new SalvoException(origin(flag) + ": " + e.getMessage());
        }
    }

    private String origin(Flag flag) {
        return variables.getOrDefault(flag, flag.toString());
    }
}
