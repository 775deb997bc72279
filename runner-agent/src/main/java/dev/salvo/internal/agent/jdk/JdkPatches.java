package dev.salvo.internal.agent.jdk;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.UnmodifiableClassException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import jdk.internal.misc.Unsafe;

/**
 * The agent's changes to the JDK's code. Each makes a method call the agent. Patching there, rather than in scripts,
 * catches every route, reflection and libraries too.
 */
public final class JdkPatches {
    /** JDK classes can link only to their own kind, so they call the agent through fields of this generated class. */
    static final String BRIDGE = "jdk.internal.misc.SalvoBridge";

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

    private static boolean installed;
    private static boolean installedForExclusiveJobs;

    private JdkPatches() {}

    /** {@code Runtime} asks before it ends the JVM, and {@code StackTraceElement} lets each new trace be edited. */
    public static synchronized void install(ExitTrap trap, UnaryOperator<StackTraceElement[]> traces) {
        if (!installed) {
            byte[] bridge = classFile(BRIDGE);
            Unsafe.getUnsafe().defineClass(BRIDGE, bridge, 0, bridge.length, null, null);
        }
        listen("exit", code -> trap.exiting((Integer) code, false));
        listen("halt", code -> trap.exiting((Integer) code, true));
        hook("trace", trace -> traces.apply((StackTraceElement[]) trace));
        if (!installed) {
            redefine(Assumption.EXIT, Assumption.NEW_TRACE);
            installed = true;
        }
    }

    /** Installs those patches with hooks that show whether they work. If the trap does not, this JVM ends here. */
    public static void tryOut() {
        StackTraceElement[] edited = {new StackTraceElement("Edited", "trace", null, 1)};
        install(
                (code, halt) -> {
                    throw new CancellationException();
                },
                trace -> edited);
        JdkCheck.require(Arrays.equals(new Throwable().getStackTrace(), edited), "makes stack traces in another way");
        for (IntConsumer end : List.<IntConsumer>of(System::exit, Runtime.getRuntime()::halt)) {
            try {
                end.accept(1);
            } catch (CancellationException trapped) {
                // As it should be.
            }
        }
        StaticField.of(Assumption.RUNNING_HOOK).bringIntoUse();
        JdkCheck.require(!Shutdown.hasBegun(), "shuts down in another way");
    }

    /**
     * The patches that only scripts which are not plain need. A new process's descriptors can be replaced, and all of
     * the JDK's own loggers are lazy, so that they can be made to look for their logger again.
     */
    public static synchronized void installForExclusiveJobs(Consumer<int[]> descriptors, LoggerHooks loggers) {
        listen("process", fds -> descriptors.accept((int[]) fds));
        listen("logger", loggers::resolving);
        hook("surrogates", usual -> loggers.useSurrogates());
        hook("lazy", usual -> true);
        if (!installedForExclusiveJobs) {
            redefine(Assumption.NEW_PROCESS, Assumption.FIND_LOGGER);
            installedForExclusiveJobs = true;
        }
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

    private static void redefine(Assumption... rows) {
        ClassDefinition[] definitions = new ClassDefinition[rows.length];
        for (int i = 0; i < definitions.length; i++) {
            definitions[i] = new ClassDefinition(JdkAccess.type(rows[i]), classFile(rows[i].className()));
        }
        try {
            JdkAccess.instrumentation().redefineClasses(definitions);
        } catch (ClassNotFoundException | UnmodifiableClassException e) {
            throw new LinkageError("this JDK cannot be patched", e);
        }
    }

    /** Making the classes takes a fifth of an agent's start. */
    private static byte[] classFile(String className) {
        byte[] bytes = JdkCheck.recall(className);
        if (bytes == null) {
            bytes = PatchedClasses.make(className);
            JdkCheck.note(className, bytes);
        }
        return bytes;
    }
}
