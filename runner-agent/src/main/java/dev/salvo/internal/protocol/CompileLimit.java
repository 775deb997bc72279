package dev.salvo.internal.protocol;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** How long one script may take to compile. The JVMs that compile are told by an option. */
public record CompileLimit(long seconds) {
    /** The variable by which a user sets it. */
    public static final String VARIABLE = "SALVO_COMPILE_TIMEOUT";

    public static final CompileLimit USUAL = new CompileLimit(600);

    private static final String PROPERTY = "salvo.compileLimit";

    /** Clears the property, so that no script sees it. */
    private static final @Nullable String GIVEN = System.clearProperty(PROPERTY);

    public static CompileLimit ofThisJvm() {
        return GIVEN == null ? USUAL : new CompileLimit(Long.parseLong(GIVEN));
    }

    public String asJvmOption() {
        return "-D" + PROPERTY + "=" + seconds;
    }

    /** Waits a second at a time, so that a suspension of this JVM, however long, counts as one second. */
    public <T> T await(Future<T> compilation) throws ExecutionException, InterruptedException, TimeoutException {
        for (long second = 1; second < seconds; second++) {
            try {
                return compilation.get(1, TimeUnit.SECONDS);
            } catch (TimeoutException notYet) {
                // The last second is waited for below.
            }
        }
        return compilation.get(1, TimeUnit.SECONDS);
    }

    /** The reason for which a job fails at the limit. */
    public String exceeded() {
        return "did not compile within the " + seconds + " s that " + VARIABLE + " allows";
    }
}
