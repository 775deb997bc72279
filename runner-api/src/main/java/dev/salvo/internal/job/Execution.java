package dev.salvo.internal.job;

import dev.salvo.Signal;

/** An attempt under way, as the scheduler steers it. All calls are on the scheduler's thread. */
public interface Execution {

    /** Stops the attempt and its processes. It may be called again with a stronger signal. */
    void signal(Signal signal);

    /** Says that listeners are done with so many more bytes of output or data. */
    default void consumed(int bytes) {}

    /** Sends data to a job that has started on an agent. */
    default void send(byte[] data) {}
}
