package dev.salvo.internal.agent;

import dev.salvo.internal.agent.isolation.restore.LaunchProperties;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.agent.jdk.ProcessState;
import dev.salvo.internal.protocol.Message;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the agent to the working directory and the variables of its next jobs. After a failure, it refuses every job. */
final class Relocation {
    private @Nullable String failure;
    private boolean unsupported;

    /** No job is running. The agent is busy if it still compiles ahead, which may read files by relative paths. */
    void follow(Message.Move move, boolean busy) {
        if (busy) {
            failure = "its agent was still compiling for another folder";
            return;
        }
        try {
            String before = ProcessState.directory();
            String mismatch = ProcessState.mismatch();
            if (mismatch != null) {
                throw new LinkageError(mismatch);
            }
            if (move.folder() != null || !ProcessState.directory().equals(before)) {
                LaunchProperties.setWorkingDirectory(
                        ProcessState.changeDirectory(Objects.requireNonNullElse(move.folder(), before)));
            }
            for (String name : move.removed()) {
                ProcessState.setVariable(name, null);
            }
            for (Map.Entry<String, String> variable : move.set().entrySet()) {
                ProcessState.setVariable(variable.getKey(), variable.getValue());
            }
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        } catch (RuntimeException | LinkageError e) {
            failure = JdkCheck.explain(e);
            unsupported = true;
        }
    }

    /** Whether the agent is not where the coordinator takes it to be. */
    boolean hasFailed() {
        return failure != null;
    }

    Message refusalOf(Message.Offer offer) {
        return new Message.Outdated(offer.job(), String.valueOf(failure), unsupported);
    }
}
