package dev.salvo.internal.kind.call;

import dev.salvo.Note;
import dev.salvo.SalvoException;
import dev.salvo.internal.job.NoteReceiver;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.MalformedException;
import dev.salvo.internal.schedule.ParentSlot;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Handles one attempt's notes in the caller: answers context requests, and runs the task's nested calls. */
final class CallSession implements NoteReceiver {
    /** Each level holds a JVM, so runaway recursion must end long before a stack would. */
    private static final int MAX_DEPTH = 32;

    private final PoolCaller caller;
    private final RunningJob job;
    private final WorkerContext workerContext;
    private final Caller.Replies replies;
    private final boolean printsLogs;
    private final int depth;
    private final ParentSlot parentSlot = new ParentSlot();
    private final Map<Long, Child> children = new ConcurrentHashMap<>();

    CallSession(
            PoolCaller caller,
            RunningJob job,
            WorkerContext workerContext,
            Caller.Replies replies,
            boolean printsLogs,
            int depth) {
        this.caller = caller;
        this.job = job;
        this.workerContext = workerContext;
        this.replies = replies;
        this.printsLogs = printsLogs;
        this.depth = depth;
    }

    @Override
    public void receive(byte[] note) {
        try {
            Decoder in = new Decoder(note);
            switch (NoteType.of(in)) {
                case CONTEXT ->
                    job.sendData(
                            workerContext.encode(InboundQueue.CONTEXT.begin()).toBytes());
                case CALL -> new Child(in.getLong()).start(in);
                case CANCEL -> {
                    Child child = children.get(in.getLong());
                    if (child != null) {
                        child.stop.run();
                    }
                }
                default -> {
                    Note log =
                            printsLogs ? NoteDeserializer.logLine(note, workerContext.worker(), caller.filter()) : null;
                    if (log != null) {
                        job.publish(log);
                    }
                    replies.received(note);
                }
            }
        } catch (MalformedException | SalvoException e) {
            job.fail(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void end() {
        children.values().forEach(child -> child.stop.run());
    }

    /** A nested call. Its bytes are forwarded without being deserialized. */
    private final class Child implements Caller.Replies {
        private final long number;
        private Runnable stop = () -> {};

        Child(long number) {
            this.number = number;
        }

        void start(Decoder request) {
            if (!(job.spec().kind() instanceof CallJob parent)) {
                ended(CallOutcome.refused("a script needs a Salvo of its own to start tasks"));
            } else if (depth >= MAX_DEPTH) {
                ended(CallOutcome.refused("tasks are nested more than " + MAX_DEPTH + " deep"));
            } else {
                children.put(number, this);
                try {
                    stop = caller.start(
                            Request.decode(request, parent.tasks().loader()), job.group(), this, parentSlot, depth + 1);
                } catch (IllegalStateException closed) {
                    ended(CallOutcome.stopped(String.valueOf(closed.getMessage())));
                }
            }
        }

        @Override
        public void received(byte[] note) {
            job.sendData(
                    InboundQueue.CALLS.begin().putLong(number).putBytes(note).toBytes());
        }

        @Override
        public void ended(CallOutcome outcome) {
            children.remove(number);
            received(outcome.encode());
        }
    }
}
