package dev.salvo.internal.maven.protocol;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a fork tells the coordinator. {@link ForkProtocol} carries each call across. */
public interface ForkEvents {
    /**
     * The answer to {@link ForkProtocol#list}.
     *
     * @param whyUnsplit why the classes must run together in one fork, or null
     * @param reusable false if listing may have left a trace that tests could notice
     * @param repeatable false if the list may depend on more than the libraries and what the classes declare
     */
    default void listed(List<String> classes, @Nullable String whyUnsplit, boolean reusable, boolean repeatable) {}

    /** The fork is about to load the class, or to run {@link ForkProtocol#ALL}. */
    default void classStarted(String name) {}

    default void setStarted(TestReport set) {}

    default void testStarted(TestReport test) {}

    default void printed(boolean toError, String text) {}

    default void testEnded(TestReport.Status status, TestReport test) {}

    default void setEnded(TestReport set, Map<String, String> systemProperties) {}

    /** The provider is done with the class. For {@link ForkProtocol#ALL}, it has returned, after any reruns. */
    default void classFinished(String name) {}

    /** Something failed outside any test. */
    default void failed(String trace) {}

    /** Surefire's booter is about to exit. */
    default void saidGoodbye() {}
}
