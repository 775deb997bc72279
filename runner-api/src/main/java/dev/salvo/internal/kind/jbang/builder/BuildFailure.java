package dev.salvo.internal.kind.jbang.builder;

import dev.jbang.cli.ExitException;
import dev.salvo.internal.kind.jbang.BuildResponse;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.CompileLimit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Ends a build, with a reason of one line and whatever a compiler printed. */
final class BuildFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The status with which JBang declines a remote script. */
    private static final int UNTRUSTED = 10;

    private final String output;

    /** The word of a directive that is to blame, or null. */
    private final @Nullable String word;

    BuildFailure(String reason, String output) {
        this(reason, output, null);
    }

    BuildFailure(String reason, String output, @Nullable String word) {
        super(reason);
        this.output = output;
        this.word = word;
    }

    /** The same failure, with the line that caused it if that can be told. Many a comment looks like a directive. */
    static BuildFailure locate(RuntimeException e, List<Path> sources) {
        BuildResponse.Failed failed = explain(e);
        DirectiveLine line = e instanceof BuildFailure failure && failure.word != null
                ? DirectiveLine.naming(failure.word, sources)
                : null;
        // A compiler's complaints about the code are no fault of a directive's.
        if (line == null
                && !failed.output().contains(".java:")
                && !failed.reason().equals(CompileLimit.ofThisJvm().exceeded())) {
            line = DirectiveLine.inProse(sources);
        }
        return new BuildFailure(
                line == null ? failed.reason() : failed.reason() + ". " + line.explain(), failed.output());
    }

    static BuildFailure unresolved(List<String> coordinates, RuntimeException e) {
        String reason = explain(e).reason();
        List<String> named = coordinates.stream()
                .filter(coordinate -> reason.contains(coordinate.replaceFirst("^([^:]*:[^:@]*).*", "$1:")))
                .toList();
        return new BuildFailure(
                "cannot resolve " + String.join(", ", named.isEmpty() ? coordinates : named) + ": " + reason, "");
    }

    static BuildResponse.Failed explain(Exception e) {
        String message = e instanceof IOException io ? ErrorMessages.describe(io) : messageOf(e);
        if (e instanceof BuildFailure failure) {
            return new BuildResponse.Failed(message, failure.output);
        }
        if (e instanceof ExitException exit && exit.getStatus() == UNTRUSTED) {
            String url = message.substring(0, message.indexOf(' '));
            return new BuildResponse.Failed(
                    url + " is not from a trusted source. To run it, list it in "
                            + dev.jbang.Settings.getTrustedSourcesFile() + ", as `jbang trust add` does.",
                    "");
        }
        Throwable root = e;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String cause = messageOf(root);
        String reason = message.contains(cause) ? message : message + ": " + cause;
        return new BuildResponse.Failed(reason.strip().replaceAll("\\s*\\R\\s*", " "), "");
    }

    private static String messageOf(Throwable e) {
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }
}
