package dev.salvo;

import dev.salvo.internal.kind.call.NestedCaller;
import java.io.Serializable;

/** The serialized form of a {@link Salvo} that a task captures. */
record CapturedPool(int workers, int concurrency) implements Serializable {
    private Object readResolve() {
        return new Salvo(new NestedCaller(workers, concurrency));
    }
}
