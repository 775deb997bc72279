package dev.salvo.internal.kind.call;

import dev.salvo.SalvoException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Serializes tasks in the form that {@link TaskRunner} reads. */
public final class TaskSerializer {
    private TaskSerializer() {}

    /** Serializes one task, or throws {@link SalvoException}. */
    public static Values.Packed pack(Callable<?> task) {
        return pack(null, List.of(task), Values.ownLoader());
    }

    /** Serializes a function with its arguments, or with no function a list of tasks. */
    public static Values.Packed pack(@Nullable Serializable function, List<?> items, ClassLoader defaultLoader) {
        Object[] all = new Object[items.size() + 1];
        all[0] = function;
        System.arraycopy(items.toArray(), 0, all, 1, items.size());
        return Values.pack(all, "the task", defaultLoader);
    }
}
