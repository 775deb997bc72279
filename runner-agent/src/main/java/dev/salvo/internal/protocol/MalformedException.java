package dev.salvo.internal.protocol;

/** Bytes that no {@link Encoder} wrote. */
public final class MalformedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public MalformedException(String found) {
        super("malformed data: " + found);
    }
}
