package dev.salvo.internal.compose;

import static java.lang.invoke.MethodType.methodType;

import dev.salvo.SalvoException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.objectweb.asm.Type;

/** Does for a class what {@link java.lang.reflect.Proxy} does for an interface. No constructor of the class is run. */
final class ClassProxy {
    private static final AtomicLong NUMBERS = new AtomicLong();
    private static final ClassValue<ClassProxy> OF_CLASS = new ClassValue<>() {
        @Override
        protected ClassProxy computeValue(Class<?> type) {
            try {
                return new ClassProxy(type);
            } catch (ReflectiveOperationException | LinkageError e) {
                throw refusal(type, "no subclass of it can be made (" + e + ")");
            }
        }
    };

    private final List<Method> methods;
    private final Class<?> subclass;
    private final Constructor<?> allocator;

    private ClassProxy(Class<?> type) throws ReflectiveOperationException {
        if (Modifier.isFinal(type.getModifiers()) || type.isSealed()) {
            throw refusal(type, "it is " + (type.isSealed() ? "sealed" : "final"));
        }
        methods = methodsToOverride(type);
        subclass = define(type, methods);
        // Serialization's way to make an object. It is found by name, since javac warns of any use of its package.
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        allocator = (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(
                        factory.getMethod("getReflectionFactory").invoke(null),
                        subclass,
                        Object.class.getConstructor());
    }

    /**
     * Returns an object whose methods all go to the handler. No handler can see a field being read, so the fields are
     * copied from the original.
     *
     * @throws SalvoException if the class, or a method of it, cannot be overridden
     */
    static <S> S of(Class<S> type, S original, InvocationHandler handler) {
        ClassProxy made = OF_CLASS.get(type);
        try {
            S proxy = type.cast(made.allocator.newInstance());
            made.subclass.getField(SubclassWriter.TARGETS).set(proxy, made.targets(proxy, handler));
            for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                        field.set(proxy, field.get(original));
                    }
                }
            }
            return proxy;
        } catch (ReflectiveOperationException e) {
            throw refusal(type, "no subclass of it can be made (" + e + ")");
        }
    }

    private MethodHandle[] targets(Object proxy, InvocationHandler handler) throws ReflectiveOperationException {
        MethodHandle invoke = MethodHandles.publicLookup()
                .findVirtual(
                        InvocationHandler.class,
                        "invoke",
                        methodType(Object.class, Object.class, Method.class, Object[].class));
        List<MethodHandle> targets = new ArrayList<>();
        for (Method method : methods) {
            targets.add(MethodHandles.insertArguments(invoke, 0, handler, proxy, method)
                    .asCollector(Object[].class, method.getParameterCount())
                    .asType(methodType(method.getReturnType(), method.getParameterTypes())));
        }
        return targets.toArray(new MethodHandle[0]);
    }

    /** A method that stayed as it is would run on the proxy's fields, and quietly miss the service. */
    private static List<Method> methodsToOverride(Class<?> type) {
        List<Method> all = new ArrayList<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            all.addAll(List.of(owner.getDeclaredMethods()));
        }
        all.addAll(List.of(type.getMethods()));
        Map<String, Method> bySignature = new LinkedHashMap<>();
        for (Method method : all) {
            if (isCallable(method)) {
                bySignature.putIfAbsent(method.getName() + Type.getMethodDescriptor(method), method);
            }
        }
        for (Method method : bySignature.values()) {
            boolean inherited = (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                    || method.getDeclaringClass().getPackage().equals(type.getPackage());
            if (Modifier.isFinal(method.getModifiers()) || !inherited) {
                String why = inherited ? " is final" : " is private to another package";
                throw refusal(type, "its method " + method.getName() + why);
            }
        }
        return List.copyOf(bySignature.values());
    }

    /** Whether the user's code could call it on a proxy, and expect the service to answer. A bridge calls one that is. */
    private static boolean isCallable(Method method) {
        int modifiers = method.getModifiers();
        Class<?> owner = method.getDeclaringClass();
        return (modifiers & (Modifier.STATIC | Modifier.PRIVATE)) == 0
                && !method.isSynthetic()
                && (Modifier.isPublic(modifiers) || isOpen(owner))
                && !(owner.equals(Object.class) && Modifier.isFinal(modifiers))
                && !(method.getName().equals("finalize") && method.getParameterCount() == 0);
    }

    /** The subclass joins the class's own package, unless its module forbids that. */
    private static Class<?> define(Class<?> type, List<Method> methods) throws IllegalAccessException {
        String suffix = "$Prefetch" + NUMBERS.incrementAndGet();
        if (isOpen(type)) {
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                    .defineClass(SubclassWriter.write(type.getName() + suffix, type, methods));
        }
        byte[] bytes = SubclassWriter.write(type.getSimpleName() + suffix, type, methods);
        return new ClassLoader(type.getClassLoader()) {
            Class<?> define() {
                return defineClass(null, bytes, 0, bytes.length);
            }
        }.define();
    }

    private static boolean isOpen(Class<?> type) {
        return type.getModule().isOpen(type.getPackageName(), ClassProxy.class.getModule());
    }

    private static SalvoException refusal(Class<?> type, String why) {
        return new SalvoException(
                "calls on " + type.getName() + " cannot be recorded: " + why + ". Prefetch through an interface.");
    }
}
