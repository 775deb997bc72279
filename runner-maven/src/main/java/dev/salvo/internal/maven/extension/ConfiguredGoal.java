package dev.salvo.internal.maven.extension;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import org.apache.maven.plugin.Mojo;
import org.jspecify.annotations.Nullable;

/**
 * A goal that Maven has configured and is about to run. Its classes are in a loader of their own, and differ by
 * version, so this uses reflection.
 */
final class ConfiguredGoal {
    final Mojo mojo;

    ConfiguredGoal(Mojo mojo) {
        this.mojo = mojo;
    }

    /** Null also if this version has no such parameter. */
    @Nullable
    Object get(String parameter) throws ReflectiveOperationException {
        Field field = field(parameter);
        return field == null ? null : field.get(mojo);
    }

    String text(String parameter) throws ReflectiveOperationException {
        return Objects.toString(get(parameter), "");
    }

    /** Whether the parameter has a value other than nothing, zero or false. */
    boolean has(String parameter) throws ReflectiveOperationException {
        Object value = get(parameter);
        return value instanceof Object[]
                ? ((Object[]) value).length > 0
                : !Arrays.asList("", "0", "0.0", "false", "[]", "{}").contains(text(parameter));
    }

    void set(String parameter, @Nullable Object value) throws ReflectiveOperationException {
        Field field = field(parameter);
        if (field == null) {
            throw new NoSuchFieldException(parameter);
        }
        field.set(mojo, value);
    }

    boolean declares(String method) {
        return method(method) != null;
    }

    /** Calls a method that has no parameters, private or not. */
    Object call(String name) throws ReflectiveOperationException {
        Method method = method(name);
        if (method == null) {
            throw new NoSuchMethodException(name);
        }
        return method.invoke(mojo);
    }

    private @Nullable Method method(String name) {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name) && method.getParameterCount() == 0) {
                    method.setAccessible(true);
                    return method;
                }
            }
        }
        return null;
    }

    private @Nullable Field field(String name) {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        return null;
    }
}
