package dev.salvo.internal.kind.jbang.builder;

import dev.jbang.cli.ExitException;
import dev.salvo.internal.kind.jbang.BuildResponse;
import dev.salvo.internal.os.ErrorMessages;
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
