package dev.salvo.internal.kind.call;

import dev.salvo.Result;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Port;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** The task's side of the calls that it has started. Its caller runs them, and forwards their replies. */
final class NestedCalls {
    /** Completes calls off the listening thread, because a callback may block on another call. */
    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "salvo-calls");
        thread.setDaemon(true);
        return thread;
    });

    private final Port port;
    private final Map<Long, Caller.Replies> open = new ConcurrentHashMap<>();
    /** Replies to an earlier attempt of the job may still arrive, so numbers do not start anew. */
    private final AtomicLong numbers = new AtomicLong(System.nanoTime());

    private volatile boolean jobEnded;

    NestedCalls(Port port) {
        this.port = port;
        THREADS.execute(this::listen);
    }

    Runnable start(Request request, Caller.Replies replies) {
        long number = numbers.incrementAndGet();
        open.put(number, replies);
        if (jobEnded) {
            abandonAll();
        }
        port.send(request.encode(NoteType.CALL.begin().putLong(number)).toBytes());
        return () -> port.send(NoteType.CANCEL.begin().putLong(number).toBytes());
    }

    private void listen() {
        try {
            while (true) {
                Decoder in = InboundQueue.CALLS.take(port);
                pass(in.getLong(), in.getBytes());
            }
        } catch (InterruptedException ended) {
            jobEnded = true;
            abandonAll();
        }
    }

    private void abandonAll() {
        for (long number : open.keySet()) {
            end(
                    number,
                    new CallOutcome(Result.Status.KILLED, 1, null, "the task that started it has ended", List.of()));
        }
    }

    private void end(long number, CallOutcome outcome) {
        Caller.Replies replies = open.remove(number);
        if (replies != null) {
            THREADS.execute(() -> replies.ended(outcome));
        }
    }

    private void pass(long number, byte[] note) {
        Caller.Replies replies = open.get(number);
        Decoder in = new Decoder(note);
        if (NoteType.of(in) == NoteType.ENDED) {
            end(number, CallOutcome.decode(in));
        } else if (replies != null) {
            replies.received(note);
        }
    }
}
