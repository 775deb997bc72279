package dev.salvo.cli;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** A handler of one signal. It uses reflection, because javac's warning about {@code sun.misc.Signal} cannot be suppressed. */
final class SignalHandler {
    private final Method handle;
    private final Object signal;
    private final Object handler;
    private @Nullable Object replaced;

    private SignalHandler(String name, Runnable action) throws ReflectiveOperationException {
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        handle = signalType.getMethod("handle", signalType, handlerType);
        signal = signalType.getConstructor(String.class).newInstance(name);
        handler = Proxy.newProxyInstance(
                SignalHandler.class.getClassLoader(), new Class<?>[] {handlerType}, (self, method, arguments) -> {
                    action.run();
                    return null;
                });
    }

    /** Returns null if this JVM cannot handle the signal, which then has its usual effect. */
    static @Nullable SignalHandler install(String name, Runnable action) {
        try {
            SignalHandler installed = new SignalHandler(name, action);
            installed.replaced = installed.handle.invoke(null, installed.signal, installed.handler);
            return installed;
        } catch (ReflectiveOperationException unavailable) {
            return null;
        }
    }

    /** Gives the signal the effect that it had before. */
    void remove() {
        set(replaced);
    }

    void reinstall() {
        set(handler);
    }

    private void set(@Nullable Object chosen) {
        try {
            handle.invoke(null, signal, chosen);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the same call has worked before", e);
        }
    }
}
