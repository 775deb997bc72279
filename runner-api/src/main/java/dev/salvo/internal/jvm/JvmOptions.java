package dev.salvo.internal.jvm;

import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.os.JvmVariables;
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
            "-XX:AOT",
            // These name files of further options.
            "-XX:VMOptionsFile",
            "-XX:Flags");

    private static final List<String> ARCHIVE_OK = List.of(
            "-Xmx",
            "-Xms",
            "-Xss",
            "-ea",
            "-da",
            "-enableassertions",
            "-disableassertions",
            "--enable-native-access=",
            "--enable-preview",
            "-XX:+UseSerialGC",
            "-XX:+UseParallelGC",
            "-XX:+UseG1GC",
            "-XX:MaxRAMPercentage=",
            "-XX:TieredStopAtLevel=");

    /** These properties change which class a jar gives, or whether it is accepted. */
    private static final List<String> CHOOSE_CLASSES =
            List.of("-Djdk.util.jar.", "-Djdk.net.URLClassPath.", "-Dsun.misc.URLClassPath.");

    private static final String LAUNCHER_VARIABLE = "JDK_JAVA_OPTIONS";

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
        return firstUnfit(all(agent));
    }

    /** The same for classes that are compiled already, and so may use preview features. */
    public static @Nullable String firstUnfitForClasses(AgentSpec agent) {
        List<String> options = all(agent);
        options.removeAll(List.of("--enable-preview"));
        return firstUnfit(options);
    }

    /** The reason to report for such an option. */
    public static String needsOwnJvm(String option) {
        return "the JVM option " + option + " acts on a whole JVM";
    }

    /** Whether the options, given or picked up from the environment, do nothing but set system properties. */
    public static boolean areOnlyProperties(AgentSpec agent) {
        return all(agent).stream().allMatch(option -> option.startsWith("-D"));
    }

    /** The options with which a class-data archive for this JVM is made, or null if it has any whose effect on one is unknown. */
    static @Nullable List<String> forArchive(AgentSpec jvm) {
        List<String> options = new ArrayList<>();
        for (String option : all(jvm)) {
            if (!option.startsWith("-D") && startsWithAny(option, ARCHIVE_OK)) {
                options.add(option);
            } else if (!option.startsWith("-D") || startsWithAny(option, CHOOSE_CLASSES)) {
                return null;
            }
        }
        return options;
    }

    private static boolean startsWithAny(String option, List<String> prefixes) {
        for (String prefix : prefixes) {
            if (option.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** The options that are given, and those that the JVM picks up from its environment. */
    public static List<String> all(AgentSpec agent) {
        List<String> options = new ArrayList<>(agent.jvmOptions());
        options.addAll(JvmVariables.options(agent.environment()));
        return options;
    }

    /** The same JVM for running classes. It gets no {@code --source}, with which {@code java} would take them for a source file. */
    public static AgentSpec forClasses(AgentSpec agent) {
        List<String> words = JvmVariables.split(agent.environment().variable(LAUNCHER_VARIABLE, ""));
        int count = words.size();
        int source = words.indexOf("--source");
        if (source >= 0) {
            words.subList(source, Math.min(source + 2, count)).clear();
        }
        words.removeIf(word -> word.startsWith("--source="));
        if (words.size() == count) {
            return agent;
        }
        return agent.in(agent.environment().with(Map.of(LAUNCHER_VARIABLE, JvmVariables.join(words))));
    }

    /** The start of the command for a plain JVM in place of such an agent. */
    public static List<String> javaCommand(AgentSpec jvm) {
        return javaCommand(jvm, List.of());
    }

    /** The same with options of Salvo's, which the job's own override. */
    static List<String> javaCommand(AgentSpec jvm, List<String> own) {
        List<String> command = new ArrayList<>();
        String variable = jvm.environment().variables().get(LAUNCHER_VARIABLE);
        if (variable != null) {
            command.addAll(List.of("/usr/bin/env", LAUNCHER_VARIABLE + "=" + variable));
        }
        command.add(jvm.javaHome().resolve("bin/java").toString());
        command.addAll(own);
        command.addAll(jvm.jvmOptions());
        return command;
    }

    private static @Nullable String firstUnfit(List<String> options) {
        for (String option : options) {
            if (!startsWithAny(option, WARM_OK) || startsWithAny(option, NOT_WARM)) {
                return option;
            }
        }
        return null;
    }
}
