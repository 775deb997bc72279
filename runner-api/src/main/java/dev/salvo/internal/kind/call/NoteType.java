package dev.salvo.internal.kind.call;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/** What a note from a job is about. The last is for the replies that a task gets from a task of its own. */
enum NoteType {
    /** Results of tasks, or a script's value. */
    RESULTS,
    /** A {@link dev.salvo.Note}. */
    NOTE,
    /** Asks for the job's {@link WorkerContext}. */
    CONTEXT,
    /** Starts a task on behalf of this one. */
    CALL,
    /** Stops such a task. */
    CANCEL,
    /** Its {@link CallOutcome}. */
    ENDED;

    private static final NoteType[] ALL = values();

    Encoder begin() {
        return new Encoder().putEnum(this);
    }

    static NoteType of(Decoder note) {
        return note.getEnum(ALL);
    }
}
