package dev.salvo.internal.agent.kind.classes;

import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds and calls {@code main} as the {@code java} launcher does. It calls through method handles, whose frames are
 * hidden, so a stack trace ends at {@code main}. Any unusual case is left to the real launcher.
 */
final class EntryPoint {
    /** Java 25 lets {@code main} be an instance method, be other than public, and do without parameters. */
    private static final boolean FLEXIBLE = Runtime.version().feature() >= 25;

    private final Class<?> type;
    private final boolean takesArguments;
    private final MethodHandle main;
    private final @Nullable MethodHandle constructor;

    private EntryPoint(Class<?> type, Method method) throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
        MethodHandle handle = lookup.unreflect(method).asFixedArity();
        this.type = type;
        this.takesArguments = method.getParameterCount() == 1;
        this.main = takesArguments
                ? handle
                : MethodHandles.dropArguments(handle, handle.type().parameterCount(), String[].class);
        if (Modifier.isStatic(method.getModifiers())) {
            constructor = null;
        } else if (Modifier.isAbstract(type.getModifiers())
                || Modifier.isPrivate(type.getDeclaredConstructor().getModifiers())) {
            throw new InstantiationException();
        } else {
            constructor = lookup.findConstructor(type, MethodType.methodType(void.class));
        }
    }

    static EntryPoint find(String className, ClassLoader loader) throws NeedsOwnJvm {
        try {
            Class<?> type = Class.forName(className, false, loader);
            Method method = declaredMain(type);
            int modifiers = method.getModifiers();
            boolean callable = FLEXIBLE
                    ? !Modifier.isPrivate(modifiers)
                    : Modifier.isPublic(modifiers) && Modifier.isStatic(modifiers);
            if (callable && method.getReturnType() == void.class && mayBeLaunched(type)) {
                return new EntryPoint(type, method);
            }
        } catch (ReflectiveOperationException e) {
            // The real launcher is left to report this.
        }
        throw new NeedsOwnJvm("it has no usual main method");
    }

    private static Method declaredMain(Class<?> type) throws NoSuchMethodException {
        try {
            return type.getDeclaredMethod("main", String[].class);
        } catch (NoSuchMethodException e) {
            if (!FLEXIBLE || type.getInterfaces().length > 0 || !Object.class.equals(type.getSuperclass())) {
                throw e;
            }
            return type.getDeclaredMethod("main");
        }
    }

    /** The launcher starts a JavaFX application in another way. */
    private static boolean mayBeLaunched(@Nullable Class<?> type) {
        return type == null
                || (!type.getName().equals("javafx.application.Application") && mayBeLaunched(type.getSuperclass()));
    }

    void run(String[] arguments) throws Throwable {
        initialize();
        if (constructor == null) {
            main.invokeExact(arguments);
        } else {
            main.invoke(constructor.invoke(), arguments);
        }
    }

    /** Writes the same call as code, for a method in the main class's package whose one parameter is the arguments. */
    void writeCall(MethodVisitor code) {
        String owner = Type.getInternalName(type);
        if (constructor != null) {
            code.visitTypeInsn(Opcodes.NEW, owner);
            code.visitInsn(Opcodes.DUP);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, owner, "<init>", "()V", false);
        }
        if (takesArguments) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
        }
        code.visitMethodInsn(
                constructor == null ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
                owner,
                "main",
                takesArguments ? "([Ljava/lang/String;)V" : "()V",
                type.isInterface());
    }

    private void initialize() throws ClassNotFoundException {
        try {
            Class.forName(type.getName(), true, type.getClassLoader());
        } catch (Error e) {
            Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            for (Throwable each = e; each != null && seen.add(each); each = each.getCause()) {
                StackTraceElement[] trace = each.getStackTrace();
                int end = trace.length;
                while (end > 0 && trace[end - 1].getClassName().equals(Class.class.getName())) {
                    end--;
                }
                each.setStackTrace(Arrays.copyOf(trace, end));
            }
            throw e;
        }
    }
}
