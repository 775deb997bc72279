package dev.salvo.internal.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides which JVM options allow a warm agent, and which need a new JVM for each script. */
public final class JvmOptions {
    /** Delays JIT compilation, since most scripts end before it pays off. Long loops are compiled as usual. */
    public static final List<String> FOR_SHORT_JOBS = List.of(
            "-XX:Tier3InvocationThreshold=1000",
            "-XX:Tier3MinInvocationThreshold=500",
            "-XX:Tier4InvocationThreshold=100000",
            "-XX:Tier4CompileThreshold=300000");

    private static final List<String> WARM_OK = List.of(
            "-D",
            "-Xm",
            "-Xss",
            "-Xint",
            "-Xshare",
            "-XX:",
            "-ea",
            "-da",
            "-esa",
            "-dsa",
            "-enableassertions",
            "-disableassertions",
            "-server",
            "--enable-native-access=");
    private static final List<String> NOT_WARM = List.of(
            "-Djava.security.manager",
            "-Djava.system.class.loader",
            "-Djava.class.path",
            "-Dcom.sun.management",
            "-XX:+Print",
            "-XX:StartFlightRecording",
            "-XX:ArchiveClassesAtExit",
            "-XX:SharedArchiveFile",
            "-XX:AOT");

    private static final List<String> VARIABLES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    /** Cached, because every job needs it and reading the environment is slow. */
    private static final Map<String, String> INHERITED = inherited();

    private JvmOptions() {}

    /** The system properties that the options set. */
    public static Map<String, String> properties(List<String> options) {
        Map<String, String> properties = new HashMap<>();
        for (String option : options) {
            if (option.startsWith("-D")) {
                int equals = option.indexOf('=');
                properties.put(
                        option.substring(2, equals < 0 ? option.length() : equals),
                        equals < 0 ? "" : option.substring(equals + 1));
            }
        }
        return properties;
    }

    /** The first option, given or picked up from the environment, that needs a new JVM for each script; or null. */
    public static @Nullable String firstUnfitForAgents(AgentSpec agent) {
        return firstUnfit(agent, agent.jvmOptions());
    }

    /** The same for classes that are compiled already, and so may use preview features. */
    public static @Nullable String firstUnfitForClasses(AgentSpec agent) {
        List<String> options = new ArrayList<>(agent.jvmOptions());
        options.removeAll(List.of("--enable-preview"));
        return firstUnfit(agent, options);
    }

    /** The reason to report for such an option. */
    public static String needsOwnJvm(String option) {
        return "the JVM option " + option + " acts on a whole JVM";
    }

    /** Whether the options, given or picked up from the environment, do nothing but set system properties. */
    public static boolean areOnlyProperties(AgentSpec agent) {
        return withVariables(agent, agent.jvmOptions()).stream().allMatch(option -> option.startsWith("-D"));
    }

    private static List<String> withVariables(AgentSpec agent, List<String> given) {
        List<String> options = new ArrayList<>(given);
        for (String variable : VARIABLES) {
            String value = agent.environment().getOrDefault(variable, INHERITED.get(variable));
            if (value != null && !value.isBlank()) {
                options.addAll(List.of(value.strip().split("\\s+")));
            }
        }
        return options;
    }

    private static @Nullable String firstUnfit(AgentSpec agent, List<String> options) {
        for (String option : withVariables(agent, options)) {
            if (WARM_OK.stream().noneMatch(option::startsWith)
                    || NOT_WARM.stream().anyMatch(option::startsWith)) {
                return option;
            }
        }
        return null;
    }

    private static Map<String, String> inherited() {
        Map<String, String> values = new HashMap<>();
        for (String variable : VARIABLES) {
            values.put(variable, System.getenv().getOrDefault(variable, ""));
        }
        return values;
    }
}
