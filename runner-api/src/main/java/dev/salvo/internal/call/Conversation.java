package dev.salvo.internal.call;

import dev.salvo.SalvoException;
import dev.salvo.internal.schedule.Correspondent;
import dev.salvo.internal.schedule.LiveJob;
import dev.salvo.internal.schedule.Loan;
import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.MalformedException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The caller's end of one attempt's notes. It answers questions, and runs the calls that a task starts. */
final class Conversation implements Correspondent {
    /** Each level holds a JVM, so runaway recursion must end long before a stack would. */
    private static final int MAX_DEPTH = 32;

    private final PoolCaller caller;
    private final LiveJob job;
    private final Briefing briefing;
    private final Caller.Replies replies;
    private final int depth;
    private final Loan loan = new Loan();
    private final Map<Long, Child> children = new ConcurrentHashMap<>();

    Conversation(PoolCaller caller, LiveJob job, Briefing briefing, Caller.Replies replies, int depth) {
        this.caller = caller;
        this.job = job;
        this.briefing = briefing;
        this.replies = replies;
        this.depth = depth;
    }

    @Override
    public void receive(byte[] note) {
        try {
            Decoder in = new Decoder(note);
            switch (Topic.of(in)) {
                case BRIEFING ->
                    job.sendData(briefing.encode(Lane.BRIEFING.begin()).toBytes());
                case CALL -> new Child(in.getLong()).start(in);
                case CANCEL -> {
                    Child child = children.get(in.getLong());
                    if (child != null) {
                        child.stop.run();
                    }
                }
                default -> replies.received(note);
            }
        } catch (MalformedException | SalvoException e) {
            job.fail(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void end() {
        children.values().forEach(child -> child.stop.run());
    }

    /** Its bytes are passed on unread. */
    private final class Child implements Caller.Replies {
        private final long number;
        private Runnable stop = () -> {};

        Child(long number) {
            this.number = number;
        }

        void start(Decoder request) {
            if (!(job.spec().work() instanceof CallWork parent)) {
                ended(Ending.refused("a script needs a Salvo of its own to start tasks"));
            } else if (depth >= MAX_DEPTH) {
                ended(Ending.refused("tasks are nested more than " + MAX_DEPTH + " deep"));
            } else {
                children.put(number, this);
                try {
                    stop = caller.start(Request.decode(request, parent.tasks().loader()), this, loan, depth + 1);
                } catch (IllegalStateException closed) {
                    ended(Ending.refused(String.valueOf(closed.getMessage())));
                }
            }
        }

        @Override
        public void received(byte[] note) {
            job.sendData(Lane.CALLS.begin().putLong(number).putBytes(note).toBytes());
        }

        @Override
        public void ended(Ending ending) {
            children.remove(number);
            received(ending.encode());
        }
    }
}
