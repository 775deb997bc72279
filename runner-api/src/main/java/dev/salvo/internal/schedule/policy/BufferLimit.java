package dev.salvo.internal.schedule.policy;

import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Signal;
import dev.salvo.internal.schedule.Attempt;
import dev.salvo.internal.schedule.Policy;
import dev.salvo.internal.schedule.Stop;

/** Fails an attempt that writes too much to a stream that is being held. Output up to the limit is kept. */
public record BufferLimit(long limit) implements Policy {

    @Override
    public int output(Attempt attempt, Listener.Stream stream, int bytes) {
        long room = limit - attempt.written(stream);
        if (bytes <= room) {
            return bytes;
        }
        String name = stream == Listener.Stream.OUT ? "stdout" : "stderr";
        attempt.stop(new Stop(
                Result.Status.FAILED,
                Signal.TERM,
                "it wrote more than " + limit + " bytes to " + name + "; raise --maxbuffer",
                false));
        return (int) room;
    }
}
