package dev.salvo.internal.agent.jdk;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** A static field of a JDK class. Using it neither initializes the class nor needs its package opened. */
public final class StaticField {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private static final Map<String, StaticField> FOUND = new ConcurrentHashMap<>();

    private final Class<?> owner;
    private final Class<?> type;
    private final Object base;
    private final long offset;

    private StaticField(Field field) {
        owner = field.getDeclaringClass();
        type = field.getType();
        JdkCheck.require(
                Modifier.isStatic(field.getModifiers())
                        && (!type.isPrimitive() || type == int.class || type == boolean.class),
                "has changed " + field);
        base = UNSAFE.staticFieldBase(field);
        offset = UNSAFE.staticFieldOffset(field);
    }

    /** The field, or a {@link LinkageError} that names it. */
    public static StaticField of(Assumption row) {
        return of(row.className(), row.member());
    }

    static StaticField of(String className, String name) {
        String fullName = className + "." + name;
        StaticField field = FOUND.get(fullName);
        if (field == null) {
            try {
                field = new StaticField(JdkAccess.type(className).getDeclaredField(name));
            } catch (NoSuchFieldException absent) {
                throw new LinkageError("this JDK has no " + fullName, absent);
            }
            FOUND.put(fullName, field);
        }
        return field;
    }

    /** The value of a field that is never null. */
    public static Object value(Assumption row) {
        return requireNonNull(of(row).get(), row.member());
    }

    /** Whether the field's class has been initialized, so that the field has a meaning. */
    public boolean isInUse() {
        return JdkAccess.isInitialized(owner);
    }

    /** Initializes the field's class. */
    public void bringIntoUse() {
        UNSAFE.ensureClassInitialized(owner);
    }

    public @Nullable Object get() {
        if (type == int.class) {
            return UNSAFE.getIntVolatile(base, offset);
        }
        return type == boolean.class
                ? (Object) UNSAFE.getBooleanVolatile(base, offset)
                : UNSAFE.getReferenceVolatile(base, offset);
    }

    public void set(@Nullable Object value) {
        if (type == int.class) {
            UNSAFE.putIntVolatile(base, offset, (Integer) requireNonNull(value));
        } else if (type == boolean.class) {
            UNSAFE.putBooleanVolatile(base, offset, (Boolean) requireNonNull(value));
        } else {
            UNSAFE.putReferenceVolatile(base, offset, type.cast(value));
        }
    }
}
