package dev.salvo.internal.maven.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the extension tells the coordinator. {@link BuildProtocol} carries each call across. */
public interface BuildEvents {
    /** Maven has loaded the extension. */
    default void loaded() {}

    /** The extension cannot do what was asked for this build. */
    default void unsupported(String why) {}

    /** JaCoCo's agent will write to this file. */
    default void coverageFile(String moduleFolder, String file) {}

    /** The build has a goal that needs the coverage of the whole suite. */
    default void coverageGoal(String name) {}

    /** A module is built, and these of its executions were held back. */
    default void moduleBuilt(List<ExecutionReport> executions) {}

    /**
     * The build has passed. If it held back tests, Maven waits for {@link StepRequest}s.
     *
     * @param followers the goals that wait for the tests
     * @param skipsTests whether the build was told to skip tests
     * @param whyUnrepeatable why the same files might give another build, or null
     */
    default void built(List<String> followers, boolean skipsTests, @Nullable String whyUnrepeatable) {}

    /**
     * The build has asked a repository for versions, which Maven will do again tomorrow.
     *
     * @param whyAnyTime why it may do so even sooner, or null
     */
    default void askedForVersions(@Nullable String whyAnyTime) {}

    /** Maven waits for {@link BuildProtocol#proceed} after this and the next, so that reports are read before others replace them. */
    default void testsStarting(String module, String execution, String reportsFolder) {}

    /**
     * Surefire or Failsafe has returned.
     *
     * @param fault what went wrong besides failing tests, such as a fork that crashed; or null
     */
    default void testsEnded(String module, String execution, @Nullable String fault) {}

    /** The build passes even if tests of this execution fail. */
    default void failuresIgnored(String module, String execution) {}

    /** A goal has failed the build. If {@code byTests} is true, it says that tests have failed. */
    default void goalFailed(String message, boolean byTests) {}

    /** A module has begun to set up its integration tests, or has finished cleaning up after them. */
    default void integrating(boolean begun) {}

    default void stepEnded() {}

    /**
     * The build of a Maven that was asked to stay warm has failed, and its errors are printed.
     *
     * @param ordinary whether a goal has rejected the project, as the compiler does, rather than Maven or a plugin having broken
     */
    default void buildFailed(boolean ordinary) {}

    /** Maven is done with a build. It waits for another {@link BuildRequest}, or else gives its reason for ending. */
    default void buildClosed(@Nullable String whyEnding) {}
}
