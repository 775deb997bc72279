package dev.salvo.internal.os;

import dev.salvo.SalvoException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletionException;

/** Turns exceptions into messages for users. */
public final class ErrorMessages {
    private ErrorMessages() {}

    public static SalvoException cannotRead(Path file, IOException e) {
        return new SalvoException("cannot read " + file + ": " + cause(e));
    }

    /** The cause, after the file if the exception knows it. */
    public static String describe(IOException e) {
        return e instanceof FileSystemException failed ? failed.getFile() + ": " + cause(e) : cause(e);
    }

    /** Describes a failure, unwrapping exceptions that only carry another. */
    public static String explain(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && (failure instanceof CompletionException || failure instanceof UncheckedIOException)) {
            return explain(cause);
        }
        if (failure instanceof IOException io) {
            return describe(io);
        }
        return failure instanceof SalvoException ? String.valueOf(failure.getMessage()) : failure.toString();
    }

    private static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String text = e instanceof FileSystemException failed ? failed.getReason() : e.getMessage();
        return Objects.requireNonNullElse(text, e.getClass().getSimpleName());
    }
}
