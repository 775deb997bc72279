package dev.salvo.internal.job;

/** Takes the notes of one attempt. It is called in order with the run's listeners. */
public interface NoteReceiver {
    void receive(byte[] note);

    /** The attempt is over. */
    default void end() {}
}
