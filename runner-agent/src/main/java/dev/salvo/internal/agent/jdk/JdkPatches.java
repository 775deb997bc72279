package dev.salvo.internal.agent.jdk;

import dev.salvo.internal.protocol.files.CompileCache;
import java.io.File;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.UnmodifiableClassException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import jdk.internal.misc.Unsafe;

/**
 * The agent's changes to the JDK's code. Each makes a method call the agent. Patching there, rather than in scripts,
 * catches every route, reflection and libraries too.
 */
public final class JdkPatches {
    /** JDK classes can link only to their own kind, so they call the agent through fields of this generated class. */
    static final String BRIDGE = "jdk.internal.misc.SalvoBridge";

    static final String RUNTIME = "java.lang.Runtime";
    static final String TRACES = "java.lang.StackTraceElement";
    static final String PROCESSES = "java.lang.ProcessImpl";
    static final String LOGGERS = "jdk.internal.logger.BootstrapLogger";

    /** Making the classes takes a fifth of an agent's start. */
    private final CompileCache cache;

    /** Called on the thread that wants to end the JVM. If it returns, the JVM does end. */
    public interface ExitTrap {
        void exiting(int code, boolean halt);
    }

    /** What the agent needs to know and to decide about the loggers of the JDK's own classes. */
    public interface LoggerHooks {
        /** Takes a lazy logger's accessor as it looks for the logger behind it. */
        void resolving(Object accessor);

        /** Whether the JDK is to log to the console by itself, rather than start {@code java.util.logging}. */
        boolean useSurrogates();
    }

    public JdkPatches(CompileCache cache) {
        this.cache = cache;
    }

    /** {@code Runtime} asks before it ends the JVM, and {@code StackTraceElement} lets each new trace be edited. */
    public void install(ExitTrap trap, UnaryOperator<StackTraceElement[]> traces) {
        byte[] bridge = classFile(BRIDGE);
        Unsafe.getUnsafe().defineClass(BRIDGE, bridge, 0, bridge.length, null, null);
        listen("exit", code -> trap.exiting((Integer) code, false));
        listen("halt", code -> trap.exiting((Integer) code, true));
        hook("trace", trace -> traces.apply((StackTraceElement[]) trace));
        redefine(RUNTIME, TRACES);
    }

    /**
     * The patches that only scripts which are not plain need. A new process's descriptors can be replaced, and all of
     * the JDK's own loggers are lazy, so that they can be made to look for their logger again.
     */
    public void installForExclusiveJobs(Consumer<int[]> descriptors, LoggerHooks loggers) {
        listen("process", fds -> descriptors.accept((int[]) fds));
        listen("logger", loggers::resolving);
        hook("surrogates", usual -> loggers.useSurrogates());
        hook("lazy", usual -> true);
        redefine(PROCESSES, LOGGERS);
    }

    private static void listen(String name, Consumer<Object> listener) {
        hook(name, argument -> {
            listener.accept(argument);
            return argument;
        });
    }

    private static void hook(String name, Function<Object, Object> function) {
        StaticField.of(BRIDGE, name).set(function);
    }

    private void redefine(String... classNames) {
        ClassDefinition[] definitions = new ClassDefinition[classNames.length];
        for (int i = 0; i < definitions.length; i++) {
            definitions[i] = new ClassDefinition(JdkAccess.type(classNames[i]), classFile(classNames[i]));
        }
        try {
            JdkAccess.instrumentation().redefineClasses(definitions);
        } catch (ClassNotFoundException | UnmodifiableClassException e) {
            throw new LinkageError("this JDK cannot be patched", e);
        }
    }

    private byte[] classFile(String className) {
        // A JDK can be rebuilt in place under the same version.
        File image = new File(System.getProperty("java.home"), "lib/modules");
        String key = CompileCache.key(List.of("patch", className, image.length() + " " + image.lastModified()));
        byte[] bytes = cache.get(key);
        if (bytes == null) {
            bytes = PatchedClasses.make(className);
            cache.put(key, bytes);
        }
        return bytes;
    }
}
