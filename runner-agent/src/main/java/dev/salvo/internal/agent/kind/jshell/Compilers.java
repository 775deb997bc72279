package dev.salvo.internal.agent.kind.jshell;

import dev.salvo.internal.agent.jdk.JdkAccess;
import java.lang.reflect.Field;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import jdk.jshell.JShell;

/**
 * The compilers inside a {@link JShell}. Reading the JDK's classes into them is a third of the work on a short file, so
 * those that have seen nothing but the JDK pass from one shell to the next. JShell itself makes them forget all
 * snippets after every task.
 */
final class Compilers {
    private static final String NOWHERE = "/dev/null/none";

    /** Their tables of names only grow. */
    private static final int MOST_USES = 200;

    private static final Deque<Compilers> IDLE = new ConcurrentLinkedDeque<>();

    static {
        JdkAccess.open(JShell.class.getModule(), "jdk.jshell");
    }

    private final Object files;
    private final Object contexts;
    private int uses;

    private Compilers(Object tasks) throws ReflectiveOperationException {
        files = field(tasks, "fileManager").get(tasks);
        contexts = field(tasks, "javacTaskPool").get(tasks);
    }

    /**
     * Empties a new shell's class path, which starts as this JVM's and cannot otherwise shrink.
     *
     * @param warm whether to give it used compilers, if there are any
     */
    static Compilers of(JShell shell, boolean warm) {
        try {
            Object tasks = field(shell, "taskFactory").get(shell);
            field(tasks, "classpath").set(tasks, NOWHERE);
            shell.addToClasspath(NOWHERE);
            Compilers used = warm ? IDLE.pollFirst() : null;
            if (used == null) {
                return new Compilers(tasks);
            }
            ((Map<?, ?>) field(used.files, "classObjects").get(used.files)).clear();
            field(tasks, "fileManager").set(tasks, used.files);
            field(tasks, "javacTaskPool").set(tasks, used.contexts);
            return used;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JDK's JShell keeps its compiler elsewhere", e);
        }
    }

    /** Offers them to the next shell. */
    void passOn() {
        if (++uses < MOST_USES) {
            IDLE.addFirst(this);
        }
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
