package dev.salvo.internal.plan;

import dev.salvo.JobHandle;
import org.jspecify.annotations.Nullable;

/** A running job, as its {@link Work} sees it. */
public interface Mailbox extends JobHandle {

    /** Sends data to the job's half in the agent, in order, once it has started. Any thread may call this. */
    void sendData(byte[] data);

    /** The value of the current attempt. It starts as null and ends as {@link Result#value()}. */
    @Nullable
    Object value();

    void value(@Nullable Object value);
}
