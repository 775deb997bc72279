package dev.salvo.internal.agent.kind.source;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds and calls a script's {@code main} by the source launcher's rules. Each call into the script has a method to
 * itself, because {@link LauncherFrames} goes by that method's name to tell which line of the launcher it stands for.
 */
final class MainMethod {
    /** Java 25 lets {@code main} be an instance method, be other than public, and do without parameters. */
    private static final boolean FLEXIBLE = Runtime.version().feature() >= 25;

    private final Method method;
    private final @Nullable Constructor<?> constructor;

    private MainMethod(Method method) throws NoSuchMethodException {
        this.method = method;
        method.setAccessible(true);
        constructor = Modifier.isStatic(method.getModifiers())
                ? null
                : method.getDeclaringClass().getDeclaredConstructor();
        if (constructor != null && Modifier.isPrivate(constructor.getModifiers())) {
            throw new NoSuchMethodException("releases differ on whether a private constructor will do");
        }
    }

    /** Looks in the first type and, where the launcher would, in the type named after the file. */
    static MainMethod find(ClassLoader loader, List<String> types, String fileName) throws NeedsOwnJvm {
        try {
            for (int i = 0; i < types.size(); i++) {
                String type = types.get(i);
                if (i == 0 || (FLEXIBLE && fileName.equals(type.substring(type.lastIndexOf('.') + 1) + ".java"))) {
                    Method method = declaredMain(Class.forName(type, false, loader));
                    if (method != null) {
                        return new MainMethod(method);
                    }
                }
            }
        } catch (ReflectiveOperationException e) {
            // The real launcher is left to report this.
        }
        throw new NeedsOwnJvm("it has no usual main method");
    }

    private static @Nullable Method declaredMain(Class<?> type) throws NoSuchMethodException {
        Method found = null;
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals("main")
                    && isLaunchable(method)
                    && (found == null || method.getParameterCount() == 1)) {
                found = method;
            }
        }
        boolean classic = found != null && found.getParameterCount() == 1 && Modifier.isStatic(found.getModifiers());
        boolean mayInherit = type.getInterfaces().length > 0 || !Object.class.equals(type.getSuperclass());
        if (!classic && (mayInherit || Modifier.isAbstract(type.getModifiers()))) {
            throw new NoSuchMethodException("which main applies is for the launcher to say");
        }
        return found;
    }

    private static boolean isLaunchable(Method method) {
        int modifiers = method.getModifiers();
        boolean takesArguments = Arrays.equals(method.getParameterTypes(), new Class<?>[] {String[].class});
        return method.getReturnType() == void.class
                && (FLEXIBLE
                        ? !Modifier.isPrivate(modifiers) && (takesArguments || method.getParameterCount() == 0)
                        : Modifier.isPublic(modifiers) && Modifier.isStatic(modifiers) && takesArguments);
    }

    void run(String[] arguments) throws Throwable {
        if (SourceKind.SEVERAL_FILES) {
            Thread.currentThread()
                    .setContextClassLoader(method.getDeclaringClass().getClassLoader());
        } else {
            initialize();
        }
        Object receiver;
        try {
            receiver = constructor == null ? null : construct(constructor);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
        try {
            if (method.getParameterCount() == 0) {
                invoke(receiver);
            } else {
                invokeWithArguments(receiver, arguments);
            }
        } catch (InvocationTargetException e) {
            throw trim(requireNonNull(e.getCause()), e.getStackTrace().length);
        }
    }

    private void initialize() throws ClassNotFoundException {
        Class.forName(
                method.getDeclaringClass().getName(),
                true,
                method.getDeclaringClass().getClassLoader());
    }

    private static Object construct(Constructor<?> constructor) throws ReflectiveOperationException {
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private void invoke(@Nullable Object receiver) throws ReflectiveOperationException {
        method.invoke(receiver);
    }

    private void invokeWithArguments(@Nullable Object receiver, String[] arguments)
            throws ReflectiveOperationException {
        method.invoke(receiver, (Object) arguments);
    }

    /** The launcher cuts its own frames from an uncaught exception by their number, and leaves those of the causes. */
    private static Throwable trim(Throwable uncaught, int frames) {
        StackTraceElement[] trace = uncaught.getStackTrace();
        if (trace.length >= frames || !LauncherFrames.sparesShortTraces()) {
            uncaught.setStackTrace(Arrays.copyOfRange(trace, 0, trace.length - frames));
        }
        return uncaught;
    }
}
