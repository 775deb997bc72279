package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.LoadedClasses;
import dev.salvo.internal.agent.jdk.StaticField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Makes the usual kinds of {@link JvmState}: those in a static field of the JDK. None acts unless its row applies and its
 * class is in use.
 */
final class StaticState {
    private StaticState() {}

    /** State that cannot be restored once its class has been initialized. */
    static JvmState retireIfUsed(Assumption row, String failure) {
        return whenUsed(row, () -> failure);
    }

    /** A field that must still hold its known first value. */
    static JvmState retireUnlessEqual(Assumption row, @Nullable Object initial, String failure) {
        return whenUsed(row, () -> Objects.equals(initial, StaticField.of(row).get()) ? null : failure);
    }

    /** A field that must still hold what it holds now. This initializes its class. */
    static JvmState retireIfChanged(Assumption row, String failure) {
        StaticField field = StaticField.of(row);
        field.bringIntoUse();
        Object value = field.get();
        return retireUnlessEqual(row, value instanceof Map<?, ?> map ? new HashMap<>(map) : value, failure);
    }

    /** A field that gets its known first value back. */
    static JvmState reset(Assumption row, @Nullable Object initial) {
        return repaired(row, () -> StaticField.of(row).set(initial));
    }

    /** A field that starts with a new instance of a class, by its constructor without parameters. */
    static JvmState renewed(Assumption row, Assumption valueClass) {
        return repaired(row, () -> StaticField.of(row).set(JdkMembers.create(JdkAccess.type(valueClass), List.of())));
    }

    /** An {@link AtomicLong} that starts at zero. */
    static JvmState counter(Assumption row) {
        return repaired(row, () -> ((AtomicLong) StaticField.value(row)).set(0));
    }

    /** A map or collection that starts empty. */
    static JvmState cleared(Assumption row) {
        return repaired(row, () -> JdkMembers.clear(StaticField.value(row)));
    }

    static JvmState repaired(Assumption row, Runnable repair) {
        return whenUsed(row, () -> {
            repair.run();
            return null;
        });
    }

    static JvmState whenUsed(Assumption row, JvmState state) {
        return () -> LoadedClasses.isInitialized(row) ? state.restore() : null;
    }

    /** Restores the parts in order, up to the first that cannot be. */
    static JvmState all(JvmState... parts) {
        return () -> {
            for (JvmState part : parts) {
                String failure = part.restore();
                if (failure != null) {
                    return failure;
                }
            }
            return null;
        };
    }
}
