package dev.salvo;

/**
 * Names the calls to {@linkplain Salvo#prefetch prefetch}.
 *
 * @param <S> the service's interface
 */
@FunctionalInterface
public interface Recording<S> {
    /** Makes the calls on a recorder, whose methods return null, zero or false at once. */
    void record(S recorder) throws Exception;
}
