package dev.salvo.internal.schedule;

/** Takes the notes of one attempt. It is called in order with the run's listeners. */
public interface Correspondent {
    void receive(byte[] note);

    /** The attempt is over. */
    default void end() {}
}
