package dev.salvo.internal.job;

/** Describes exceptions of the user's, whose own methods may throw. */
public final class Throwables {
    private Throwables() {}

    public static String describe(Throwable failure) {
        try {
            return String.valueOf(failure.toString());
        } catch (Throwable again) {
            return failure.getClass().getName();
        }
    }
}
