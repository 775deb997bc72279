package dev.salvo.internal.maven.fork;

import dev.salvo.internal.maven.protocol.Channel;
import dev.salvo.internal.maven.protocol.ForkEvents;
import dev.salvo.internal.maven.protocol.ForkProtocol;
import org.jspecify.annotations.Nullable;

/** The fork's connection to the coordinator. It is opened on first use, so a JVM that only inherits the agent leaves it alone. */
final class Connection {
    private static final Channel CHANNEL = Channel.connect(ForkAgent.folder);

    static final ForkEvents EVENTS = ForkProtocol.sender(CHANNEL);

    private Connection() {}

    static void sayReady() {
        CHANNEL.send(ForkProtocol.ready());
    }

    /** Returns null if the fork is to finish. */
    static @Nullable String awaitRequest() {
        return ForkProtocol.awaitRequest(CHANNEL);
    }
}
