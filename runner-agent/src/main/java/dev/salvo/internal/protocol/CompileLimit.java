package dev.salvo.internal.protocol;

import org.jspecify.annotations.Nullable;

/** How long one script may take to compile. The JVMs that compile are told by an option. */
public record CompileLimit(long seconds) {
    /** The variable by which a user sets it. */
    public static final String VARIABLE = "SALVO_COMPILE_TIMEOUT";

    public static final CompileLimit USUAL = new CompileLimit(600);

    private static final String PROPERTY = "salvo.compileLimit";

    /** The property is taken away, so that no script sees it. */
    private static final @Nullable String GIVEN = System.clearProperty(PROPERTY);

    public static CompileLimit ofThisJvm() {
        return GIVEN == null ? USUAL : new CompileLimit(Long.parseLong(GIVEN));
    }

    public String asJvmOption() {
        return "-D" + PROPERTY + "=" + seconds;
    }

    /** The reason for which a job fails at the limit. */
    public String exceeded() {
        return "did not compile within the " + seconds + " s that " + VARIABLE + " allows";
    }
}
