package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.LoadedClasses;
import dev.salvo.internal.agent.jdk.StaticField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Makes the usual kinds of {@link JvmState}: those in a static field of the JDK. None acts until its class is in use. */
final class StaticState {
    private static final int RELEASE = Runtime.version().feature();

    private StaticState() {}

    /** State that cannot be restored once its class has been initialized. */
    static JvmState retireIfUsed(String className, String failure) {
        return whenUsed(className, () -> failure);
    }

    /** A field that must still hold its known first value. */
    static JvmState retireUnlessEqual(String className, String name, @Nullable Object initial, String failure) {
        return whenUsed(
                className,
                () -> Objects.equals(initial, StaticField.of(className, name).get()) ? null : failure);
    }

    /** A field that must still hold what it holds now. This initializes its class. */
    static JvmState retireIfChanged(String className, String name, String failure) {
        StaticField field = StaticField.of(className, name);
        field.bringIntoUse();
        Object value = field.get();
        return retireUnlessEqual(className, name, value instanceof Map<?, ?> map ? new HashMap<>(map) : value, failure);
    }

    /** A field that gets its known first value back. */
    static JvmState reset(String className, String name, @Nullable Object initial) {
        return repaired(className, () -> StaticField.of(className, name).set(initial));
    }

    /** A field that starts with a new instance of a class, by its constructor without parameters. */
    static JvmState renewed(String className, String name, String valueClass) {
        return repaired(
                className,
                () -> StaticField.of(className, name).set(JdkMembers.create(JdkAccess.type(valueClass), List.of())));
    }

    /** An {@link AtomicInteger} or {@link AtomicLong}. */
    static JvmState counter(String className, String name, int initial) {
        return repaired(className, () -> {
            Object counter = StaticField.value(className, name);
            if (counter instanceof AtomicLong wide) {
                wide.set(initial);
            } else {
                ((AtomicInteger) counter).set(initial);
            }
        });
    }

    /** A map or collection that starts empty. */
    static JvmState cleared(String className, String name) {
        return repaired(className, () -> JdkMembers.clear(StaticField.value(className, name)));
    }

    static JvmState repaired(String className, Runnable repair) {
        return whenUsed(className, () -> {
            repair.run();
            return null;
        });
    }

    static JvmState whenUsed(String className, JvmState state) {
        return () -> LoadedClasses.isInitialized(className) ? state.restore() : null;
    }

    /** State that the JDK has had since the given release. */
    static JvmState sinceJava(int release, JvmState state) {
        return RELEASE >= release ? state : all();
    }

    /** State that the JDK dropped in the given release. */
    static JvmState beforeJava(int release, JvmState state) {
        return RELEASE < release ? state : all();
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
