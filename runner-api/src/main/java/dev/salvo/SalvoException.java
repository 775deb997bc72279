package dev.salvo;

/**
 * Reports an invalid request before anything runs, or a value that cannot be copied between JVMs. The message is one
 * line, meant for the user, that names the cause.
 */
public final class SalvoException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with the given message. */
    public SalvoException(String message) {
        super(message);
    }
}
