package dev.salvo.internal.agent.jdk;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** The private members of the JDK's objects. One that this JDK lacks is a {@link LinkageError} that names it. */
public final class JdkMembers {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();

    private JdkMembers() {}

    /** The value of a field that holds an object. */
    public static @Nullable Object find(Object owner, Assumption row) {
        return UNSAFE.getReferenceVolatile(owner, offset(owner.getClass(), row.member()));
    }

    /** The value of a field that is never null. */
    public static Object get(Object owner, Assumption row) {
        return requireNonNull(find(owner, row), row.member());
    }

    public static void set(Object owner, Assumption row, @Nullable Object value) {
        Field field = field(owner.getClass(), row.member());
        long offset = UNSAFE.objectFieldOffset(field);
        if (field.getType() == int.class) {
            UNSAFE.putIntVolatile(owner, offset, (Integer) requireNonNull(value));
        } else if (field.getType() == boolean.class) {
            UNSAFE.putBooleanVolatile(owner, offset, (Boolean) requireNonNull(value));
        } else {
            UNSAFE.putReferenceVolatile(owner, offset, field.getType().cast(value));
        }
    }

    /** Empties a field's map or collection. */
    public static void clear(Object container) {
        (container instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) container).clear();
    }

    /** Calls the method whose parameters are of the arguments' own classes. */
    public static @Nullable Object call(Object owner, Assumption row, Object... arguments) {
        return call(owner.getClass(), owner, row, arguments);
    }

    /** The same for a static method of the row's class. */
    static @Nullable Object callStatic(Assumption row, Object... arguments) {
        return call(JdkAccess.type(row), null, row, arguments);
    }

    private static @Nullable Object call(Class<?> ownType, @Nullable Object owner, Assumption row, Object[] arguments) {
        String name = row.member();
        Class<?>[] parameters = new Class<?>[arguments.length];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = arguments[i].getClass();
        }
        for (Class<?> type = ownType; type != null; type = type.getSuperclass()) {
            try {
                return opened(type.getDeclaredMethod(name, parameters)).invoke(owner, arguments);
            } catch (NoSuchMethodException inherited) {
                // It may be declared further up.
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("cannot call " + type.getName() + "." + name, e);
            }
        }
        throw new LinkageError("this JDK has no " + ownType.getName() + "." + name);
    }

    /** A new instance, by the constructor with the given parameters. */
    public static Object create(Class<?> type, List<Class<?>> parameters, @Nullable Object... arguments) {
        try {
            return opened(type.getDeclaredConstructor(parameters.toArray(new Class<?>[0])))
                    .newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot create a " + type.getName(), e);
        }
    }

    /**
     * Gives a singleton the state of a new instance of its class. The singleton has to stay the same object, since
     * compiled code holds the value of a static final field. The new instance's inner objects become the singleton's.
     */
    public static void overwrite(Object singleton, Object blank) {
        for (Field field : instanceFields(blank.getClass())) {
            long offset = UNSAFE.objectFieldOffset(field);
            if (field.getType() == int.class) {
                UNSAFE.putIntVolatile(singleton, offset, UNSAFE.getInt(blank, offset));
            } else if (field.getType() == boolean.class) {
                UNSAFE.putBooleanVolatile(singleton, offset, UNSAFE.getBoolean(blank, offset));
            } else if (field.getType().isPrimitive()) {
                throw new LinkageError("this JDK has the unknown field " + field);
            } else {
                Object value = UNSAFE.getReference(blank, offset);
                if (value != null) {
                    redirect(value, blank, singleton);
                }
                UNSAFE.putReferenceVolatile(singleton, offset, value);
            }
        }
    }

    /** Makes the holder's fields that refer to one object refer to another. */
    @SuppressWarnings("ReferenceEquality") // It is about that very object.
    public static void redirect(Object holder, Object from, Object to) {
        for (Field field : instanceFields(holder.getClass())) {
            if (field.getType().isInstance(from)
                    && UNSAFE.getReference(holder, UNSAFE.objectFieldOffset(field)) == from) {
                UNSAFE.putReferenceVolatile(holder, UNSAFE.objectFieldOffset(field), to);
            }
        }
    }

    private static List<Field> instanceFields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            for (Field field : each.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    fields.add(field);
                }
            }
        }
        return fields;
    }

    private static long offset(Class<?> type, String name) {
        Field field = field(type, name);
        if (field.getType().isPrimitive()) {
            throw new LinkageError("this JDK has changed " + field);
        }
        return UNSAFE.objectFieldOffset(field);
    }

    private static Field field(Class<?> type, String name) {
        for (Field field : instanceFields(type)) {
            if (field.getName().equals(name)) {
                return field;
            }
        }
        throw new LinkageError("this JDK has no " + type.getName() + "." + name);
    }

    private static <T extends Executable> T opened(T member) {
        Class<?> owner = member.getDeclaringClass();
        if (!owner.getModule().isOpen(owner.getPackageName(), JdkMembers.class.getModule())) {
            JdkAccess.open(owner.getModule(), owner.getPackageName());
        }
        member.setAccessible(true);
        return member;
    }
}
