package dev.salvo.internal.maven.fork;

import java.util.Collections;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.maven.surefire.api.booter.Command;
import org.apache.maven.surefire.api.booter.MasterProcessChannelDecoder;
import org.apache.maven.surefire.api.booter.MasterProcessChannelEncoder;
import org.apache.maven.surefire.api.fork.ForkNodeArguments;
import org.apache.maven.surefire.spi.MasterProcessChannelProcessorFactory;

/** Replaces the booter's channel to Maven, through Surefire's own service interface. */
public final class ChannelFactory implements MasterProcessChannelProcessorFactory {
    /** All that the booter waits for: any command before it starts, and an answer to its goodbye. */
    private final BlockingQueue<Command> commands = new LinkedBlockingQueue<>(Collections.singleton(Command.NOOP));

    /** The booter creates it as a service. */
    public ChannelFactory() {}

    @Override
    public boolean canUse(String configuration) {
        return true;
    }

    @Override
    public void connect(String configuration) {}

    @Override
    public MasterProcessChannelEncoder createEncoder(ForkNodeArguments arguments) {
        return new EventSender(() -> commands.add(Command.BYE_ACK));
    }

    @Override
    public MasterProcessChannelDecoder createDecoder(ForkNodeArguments arguments) {
        return new MasterProcessChannelDecoder() {
            @Override
            public Command decode() {
                try {
                    return commands.take();
                } catch (InterruptedException byATestOrTheBooter) {
                    return Command.NOOP;
                }
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void close() {}
}
