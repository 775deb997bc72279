package dev.salvo.cli.options;

import dev.salvo.SalvoException;
import dev.salvo.Tests;
import java.util.List;

/** The options that are passed on to the build tool. The library translates them for Gradle where it can. */
public final class BuildToolOptions {
    private static final Flag PROFILES =
            Flag.of("activate-profiles P", "IDS", "activate these profiles; for Gradle, set a property");
    private static final Flag PROJECTS = Flag.of("projects", "LIST", "test only these modules (also -pl)");
    private static final Flag ALSO_MAKE =
            Flag.of("also-make", "", "with -pl: add the modules that they need (also -am)");
    private static final Flag DEPENDENTS =
            Flag.of("also-make-dependents", "", "with -pl: add the modules that need them (also -amd)");
    static final Flag FILE = Flag.of("file f", "POM", "start from this POM or folder");
    private static final Flag SETTINGS = Flag.of("settings", "FILE", "Maven's user settings");
    private static final Flag THREADS = Flag.of("threads T", "N", "build this many modules at once");
    private static final Flag UPDATE = Flag.of("update-snapshots U", "", "look for new snapshots");
    private static final Flag BATCH = Flag.of("batch-mode B", "", "no effect; Maven always runs in batch mode");
    private static final Flag NO_PROGRESS = Flag.of("no-transfer-progress", "", "no effect (also -ntp)");
    private static final Flag ARGUMENT = Flag.of("maven-arg", "WORD", "any other argument for Maven (repeatable)");
    private static final Flag FOR_GRADLE = Flag.of("gradle-arg", "WORD", "any other argument for Gradle (repeatable)");

    public static final Group GROUP = new Group(
            "Maven and Gradle",
            List.of(
                    PROFILES,
                    PROJECTS,
                    ALSO_MAKE,
                    DEPENDENTS,
                    FILE,
                    SETTINGS,
                    THREADS,
                    UPDATE,
                    BATCH,
                    NO_PROGRESS,
                    ARGUMENT,
                    FOR_GRADLE));

    private BuildToolOptions() {}

    public static Tests apply(Arguments arguments, Tests selection) {
        Tests tests = selection;
        for (Flag flag : GROUP.flags()) {
            if (arguments.hasOnCommandLine(flag) && arguments.has(LaunchOptions.CLASS_PATH)) {
                throw new SalvoException(flag + " is for " + (flag.equals(FOR_GRADLE) ? "Gradle" : "Maven") + ", which "
                        + LaunchOptions.CLASS_PATH + " does without");
            }
            for (String value : arguments.all(flag)) {
                if (flag.equals(FOR_GRADLE)) {
                    tests = tests.gradleArgument(value);
                } else if (flag.equals(ARGUMENT)) {
                    tests = tests.mavenArgument(value);
                } else if (!flag.equals(BATCH) && !flag.equals(NO_PROGRESS)) {
                    tests = tests.mavenArgument(flag.takesValue() ? flag + "=" + value : flag.toString());
                }
            }
        }
        for (String property : arguments.all(LaunchOptions.PROPERTY)) {
            tests = tests.mavenArgument("-D" + property);
        }
        return tests;
    }
}
