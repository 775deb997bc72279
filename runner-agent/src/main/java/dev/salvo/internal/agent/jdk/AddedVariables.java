package dev.salvo.internal.agent.jdk;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Variables that a job has on top of those that the agent was started with. They are put into the JDK's copy of the
 * environment, and new processes are given that copy instead of the system's.
 */
public final class AddedVariables {
    private static final String TRIAL = "SALVO_TRIAL";

    private static volatile Map<String, String> added = Map.of();

    private AddedVariables() {}

    /** Replaces those of the last job. Returns why this JDK does not allow it, or null. */
    public static synchronized @Nullable String set(Map<String, String> variables) {
        if (variables.equals(added)) {
            return null;
        }
        String mismatch = JdkCheck.mismatch(Feature.VARIABLES, AddedVariables::tryOut);
        if (mismatch == null) {
            replace(variables);
        }
        return mismatch;
    }

    @SuppressWarnings("unchecked") // It is the map that System.getenv() is a view of.
    private static void replace(Map<String, String> variables) {
        JdkPatches.installForVariables(
                given -> given != null || added.isEmpty() ? given : new ProcessBuilder().environment());
        Map<String, String> environment = (Map<String, String>) JdkMembers.get(System.getenv(), Assumption.VIEWED_MAP);
        added.keySet().forEach(environment::remove);
        environment.putAll(variables);
        added = variables;
    }

    private static void tryOut() throws IOException, InterruptedException {
        try {
            replace(Map.of(TRIAL, "7"));
            Process child = new ProcessBuilder("/bin/sh", "-c", "exit $" + TRIAL).start();
            child.getOutputStream().close();
            child.getInputStream().close();
            child.getErrorStream().close();
            JdkCheck.require(
                    child.waitFor() == 7 && "7".equals(System.getenv(TRIAL)), "keeps variables in another way");
        } finally {
            replace(Map.of());
        }
    }
}
