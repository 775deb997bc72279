package dev.salvo.internal.access;

import java.util.Map;

/** The files that a job is made from, as they were at some moment. */
public interface Inputs {
    /** The path of each file that is different now, with a fingerprint of its present state. */
    Map<String, String> changes();
}
