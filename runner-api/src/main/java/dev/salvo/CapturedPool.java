package dev.salvo;

import dev.salvo.internal.kind.call.NestedCaller;
import dev.salvo.internal.kind.call.PoolTraits;
import java.io.Serializable;

/** The serialized form of a {@link Salvo} that a task captures. */
record CapturedPool(PoolTraits traits) implements Serializable {
    private Object readResolve() {
        return new Salvo(new NestedCaller(traits));
    }
}
