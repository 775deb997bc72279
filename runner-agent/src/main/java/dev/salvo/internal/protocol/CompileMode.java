package dev.salvo.internal.protocol;

/** What an agent does about an offered job that is not compiled yet. */
public enum CompileMode {
    /** It compiles the job and runs it. */
    HERE,
    /** It answers {@link Message.Uncompiled}. */
    ELSEWHERE,
    /** It compiles the job for another agent to run, and answers {@link Message.Compiled}. */
    ONLY
}
