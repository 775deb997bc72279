package dev.salvo.internal.call;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;

/** What a note from a job is about. The last is for the replies that a task gets from a task of its own. */
enum Topic {
    /** Results of tasks, or a script's value. */
    RESULTS,
    /** A {@link dev.salvo.Note}. */
    NOTE,
    /** Asks for the job's {@link Briefing}. */
    BRIEFING,
    /** Starts a task on behalf of this one. */
    CALL,
    /** Stops such a task. */
    CANCEL,
    /** Its {@link Ending}. */
    ENDED;

    private static final Topic[] ALL = values();

    Encoder begin() {
        return new Encoder().putEnum(this);
    }

    static Topic of(Decoder note) {
        return note.getEnum(ALL);
    }
}
