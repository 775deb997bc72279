package dev.salvo.internal.jbang.builder;

import dev.jbang.cli.ExitException;
import dev.salvo.internal.jbang.Reply;
import dev.salvo.internal.os.Problems;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Ends a build, with a reason of one line and whatever a compiler printed. */
final class BuildFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The status with which JBang declines a remote script. */
    private static final int UNTRUSTED = 10;

    private final String output;

    BuildFailure(String reason, String output) {
        super(reason);
        this.output = output;
    }

    static BuildFailure unresolved(List<String> coordinates, RuntimeException e) {
        String reason = explain(e).reason();
        List<String> named = coordinates.stream()
                .filter(coordinate -> reason.contains(coordinate.replaceFirst("^([^:]*:[^:@]*).*", "$1:")))
                .toList();
        return new BuildFailure(
                "cannot resolve " + String.join(", ", named.isEmpty() ? coordinates : named) + ": " + reason, "");
    }

    static Reply.Failed explain(Exception e) {
        String message = e instanceof IOException io ? Problems.describe(io) : messageOf(e);
        if (e instanceof BuildFailure failure) {
            return new Reply.Failed(message, failure.output);
        }
        if (e instanceof ExitException exit && exit.getStatus() == UNTRUSTED) {
            String url = message.substring(0, message.indexOf(' '));
            return new Reply.Failed(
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
        return new Reply.Failed(reason.strip().replaceAll("\\s*\\R\\s*", " "), "");
    }

    private static String messageOf(Throwable e) {
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }
}
