package dev.salvo.internal.access;

import static java.util.Objects.requireNonNull;

import dev.salvo.Job;
import dev.salvo.Salvo;
import org.jspecify.annotations.Nullable;

/** The command's way to what {@code dev.salvo} keeps private. {@link Salvo} supplies it as that class is initialized. */
public abstract class LibraryAccess {
    private static volatile @Nullable LibraryAccess instance;

    public static void set(LibraryAccess access) {
        instance = access;
    }

    /** There is one as soon as there is a builder. */
    public static LibraryAccess get() {
        return requireNonNull(instance);
    }

    /** Whether the builder would make a pool like this one, but for its display. */
    public abstract boolean fits(Salvo pool, Salvo.Builder builder);

    /** Has a pool with no run work for a client from now on, and print as the builder says. */
    public abstract void serve(Salvo pool, Salvo.Builder builder, Client client);

    /** Lets go of what a pool held for its client alone. */
    public abstract void dismissClient(Salvo pool);

    /** Notes the state of a job's files. It is called before the job starts, so that no change is missed. */
    public abstract Inputs inputs(Salvo pool, Job job);
}
