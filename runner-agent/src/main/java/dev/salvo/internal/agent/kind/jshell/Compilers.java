package dev.salvo.internal.agent.kind.jshell;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.JdkMembers;
import java.util.Deque;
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

    private final Object files;
    private final Object contexts;
    private int uses;

    private Compilers(Object tasks) {
        files = JdkMembers.get(tasks, Assumption.SHELL_FILES);
        contexts = JdkMembers.get(tasks, Assumption.SHELL_CONTEXTS);
    }

    /**
     * Empties a new shell's class path, which starts as this JVM's and cannot otherwise shrink.
     *
     * @param warm whether to give it used compilers, if there are any
     */
    static Compilers of(JShell shell, boolean warm) {
        Object tasks = JdkMembers.get(shell, Assumption.SHELL_TASKS);
        JdkMembers.set(tasks, Assumption.SHELL_CLASS_PATH, NOWHERE);
        shell.addToClasspath(NOWHERE);
        Compilers used = warm ? IDLE.pollFirst() : null;
        if (used == null) {
            return new Compilers(tasks);
        }
        JdkMembers.clear(JdkMembers.get(used.files, Assumption.SHELL_CLASSES));
        JdkMembers.set(tasks, Assumption.SHELL_FILES, used.files);
        JdkMembers.set(tasks, Assumption.SHELL_CONTEXTS, used.contexts);
        return used;
    }

    /** Offers them to the next shell. */
    void passOn() {
        if (++uses < MOST_USES) {
            IDLE.addFirst(this);
        }
    }
}
