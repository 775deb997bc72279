package dev.salvo.internal.agent.isolation.restore;

import org.jspecify.annotations.Nullable;

/** One kind of JVM-wide state. An instance captures what it needs when it is made, before any script can change it. */
interface JvmState {

    /** Puts the state back and returns null, or returns what the script did that cannot be undone. */
    @Nullable
    String restore();
}
