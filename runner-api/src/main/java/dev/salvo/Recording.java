package dev.salvo;

/**
 * Records the method calls that {@link Salvo#prefetch} is to start.
 *
 * @param <S> the service's interface or class
 */
@FunctionalInterface
public interface Recording<S> {
    /**
     * Makes the calls to prefetch. It runs on the thread that called {@link Salvo#prefetch}.
     *
     * @param recorder a proxy whose methods start the real call, and return null, zero or false at once
     * @throws Exception to cancel the calls recorded so far and make {@code prefetch} throw
     */
    void record(S recorder) throws Exception;
}
