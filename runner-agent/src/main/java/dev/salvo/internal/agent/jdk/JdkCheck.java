package dev.salvo.internal.agent.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.internal.protocol.files.CompileCache;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a {@link Feature} works on this JDK: first by its rows of {@link Assumption}, and then, where that can be
 * done without a trace, by trying it. The outcome is kept on disk, so an ordinary start only reads one small file.
 */
public final class JdkCheck {
    /** An empty text stands for no mismatch. */
    private static final Map<Feature, String> OUTCOMES = new HashMap<>();

    private static CompileCache notes = new CompileCache(null);

    /** Tries a feature, and throws if it does not behave as it should. */
    public interface Trial {
        void run() throws Exception;
    }

    private JdkCheck() {}

    /** Says where to keep outcomes and patched classes. */
    public static synchronized void keepIn(CompileCache cache) {
        notes = cache;
    }

    /** For a feature that has no trial. */
    public static @Nullable String mismatch(Feature feature) {
        return mismatch(feature, null);
    }

    /** Why the feature cannot be used, in words that start with "this JDK"; or null if it can. */
    public static synchronized @Nullable String mismatch(Feature feature, @Nullable Trial trial) {
        String outcome = OUTCOMES.get(feature);
        if (outcome == null) {
            byte[] noted = recall(feature.name());
            outcome = noted != null ? new String(noted, UTF_8) : check(feature, trial);
            OUTCOMES.put(feature, outcome);
        }
        return outcome.isEmpty() ? null : outcome;
    }

    /** For trials. */
    public static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new LinkageError("this JDK " + otherwise);
        }
    }

    static synchronized byte @Nullable [] recall(String subject) {
        return notes.get(key(subject));
    }

    static synchronized void note(String subject, byte[] fact) {
        notes.put(key(subject), fact);
    }

    private static String check(Feature feature, @Nullable Trial trial) {
        if (ModuleLayer.boot().findModule(feature.module()).isEmpty()) {
            // Not noted, since an option of this agent's may have left it out.
            return "this JDK has no module " + feature.module();
        }
        String outcome = firstFailingRow(feature);
        try {
            if (outcome.isEmpty() && trial != null) {
                trial.run();
            }
        } catch (Exception | LinkageError e) {
            // The cause may be this agent's options, or a shortage that passes, so the next agent tries again.
            return explain(e);
        }
        note(feature.name(), outcome.getBytes(UTF_8));
        return outcome;
    }

    private static String firstFailingRow(Feature feature) {
        Map<String, ClassOutline> outlines = new HashMap<>();
        try {
            for (Assumption row : Assumption.values()) {
                if (row.feature() == feature && row.applies()) {
                    String mismatch = outlines.computeIfAbsent(row.className(), ClassOutline::new)
                            .mismatch(row);
                    if (mismatch != null) {
                        return mismatch;
                    }
                }
            }
            return "";
        } catch (LinkageError | IllegalArgumentException unreadable) {
            return explain(unreadable);
        }
    }

    /** The words for a failure that came of reaching into the JDK. */
    public static String explain(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        return message.startsWith("this JDK ") ? message : "this JDK is not as Salvo expects (" + failure + ")";
    }

    private static String key(String subject) {
        return CompileCache.key(List.of("jdk", subject));
    }
}
