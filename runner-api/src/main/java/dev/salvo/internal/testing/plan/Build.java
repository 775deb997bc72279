package dev.salvo.internal.testing.plan;

import dev.salvo.Listener;
import dev.salvo.Signal;
import dev.salvo.internal.inputs.FileSnapshot;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A project, with the tool that builds it. The tool may keep a process, which this starts and ends as it is needed. */
public interface Build {
    /** The job on whose behalf the tool runs. */
    interface Caller {
        /** Says that the tool has begun, and how to stop it. */
        void started(long pid, Consumer<Signal> stop);

        /** Says that the JVMs for tests descend from another process than the tool's. Its id is asked for when it is needed. */
        default void testsRunBelow(LongSupplier pid) {}

        void output(Listener.Stream stream, byte[] bytes);

        boolean isStopped();
    }

    /** The tool's name, which reports store. */
    String tool();

    /**
     * Builds the tests, unless nothing has changed since the last build, and describes them.
     *
     * @param onModule gets the executions of each module as soon as that is built, and again if the tool has to start over
     * @throws dev.salvo.SalvoException if the build fails
     */
    TestPlan describe(Consumer<List<TestExecution>> onModule) throws IOException, InterruptedException;

    /** The user's options for the JVMs that run tests, but for those that the tool passes on by itself. */
    List<String> jvmOptions();

    /** Makes sure that the tool is running, as it was after {@link #describe}. It may have to build again for that. */
    default void resume(BooleanSupplier stopped) throws IOException, InterruptedException {}

    /** Has the tool run some classes its own way. The request has one share unless the plan is {@link TestPlan#inOneCall}. */
    ToolVerdict run(ToolRequest request, Caller caller) throws IOException, InterruptedException;

    ToolVerdict run(BuildStep step, Caller caller) throws IOException, InterruptedException;

    /** Builds the classes, and runs the goals that read coverage. The verdict names those that the build has. */
    ToolVerdict runCoverageGoals(Caller caller) throws IOException, InterruptedException;

    /** The files that {@link #describe} was seen to depend on and that a person may edit, even if it failed. */
    default FileSnapshot inputs() {
        return FileSnapshot.EMPTY;
    }

    /** The files that {@link #describe} was seen to write, as it left them. Some may be sources. */
    default FileSnapshot outputs() {
        return FileSnapshot.EMPTY;
    }

    /** Gives up the tool's process, until it is resumed. */
    default void suspend() {}
}
