package dev.salvo;

/** Refuses a request before anything runs. The message is one line, meant for the user, that names the cause. */
public final class SalvoException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Makes a refusal with the given message. */
    public SalvoException(String message) {
        super(message);
    }
}
