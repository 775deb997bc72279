package dev.salvo.cli.options;

import java.util.List;

/**
 * One option. Parsing, help, environment variables and shell completion all come from this.
 *
 * @param names its spellings without dashes, the main long one first
 * @param value what its value is called in the help, or empty if it takes none
 */
public record Flag(List<String> names, String value, String help) {

    /** The names are separated by spaces. */
    public static Flag of(String names, String value, String help) {
        return new Flag(List.of(names.split(" ", -1)), value, help);
    }

    public static String dashed(String name) {
        return (name.length() == 1 ? "-" : "--") + name;
    }

    public boolean takesValue() {
        return !value.isEmpty();
    }

    @Override
    public String toString() {
        return dashed(names.get(0));
    }
}
