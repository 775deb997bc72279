package dev.salvo.internal.protocol.request;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;

/**
 * What discovery tells the coordinator: first {@link Type#READY}, then one result for each class, in order.
 *
 * @param problem why the class is broken, or else empty
 */
public record DiscoveryResult(Type type, String problem) {
    /** The kinds of result. */
    public enum Type {
        /** JUnit has started, so whatever goes wrong from here on is the fault of a class. */
        READY,
        NO_TESTS,
        TESTS,
        /** It has tests, which its outer class runs too. */
        INNER_TESTS,
        /** It could not be examined. */
        BROKEN
    }

    public byte[] encode() {
        return new Encoder().putEnum(type).putString(problem).toBytes();
    }

    public static DiscoveryResult decode(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new DiscoveryResult(in.getEnum(Type.values()), in.getString());
    }
}
