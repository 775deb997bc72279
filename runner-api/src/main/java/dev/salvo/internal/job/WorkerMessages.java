package dev.salvo.internal.job;

/** How the jobs of a run exchange messages with their caller, through {@code Worker}. */
public interface WorkerMessages {
    /** For jobs that exchange none. */
    WorkerMessages NONE = new WorkerMessages() {
        @Override
        public NoteReceiver receiverFor(RunningJob job) {
            return note -> {};
        }

        @Override
        public byte[] encode(Object message) {
            throw new IllegalStateException("this job takes no messages");
        }
    };

    /** Called when an attempt sends its first note. */
    NoteReceiver receiverFor(RunningJob job);

    /** Turns a message for a job into the data that it is sent. */
    byte[] encode(Object message);
}
