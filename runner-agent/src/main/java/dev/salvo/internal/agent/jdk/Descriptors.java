package dev.salvo.internal.agent.jdk;

import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.Channel;
import java.util.List;
import jdk.internal.misc.Unsafe;

/** File descriptors by their numbers, as a new process takes them. */
public final class Descriptors {
    private Descriptors() {}

    public static int of(Channel channel) {
        return of(behind(channel));
    }

    public static int of(FileDescriptor descriptor) {
        return Unsafe.getUnsafe()
                .getInt(
                        descriptor,
                        Unsafe.getUnsafe()
                                .objectFieldOffset(FileDescriptor.class, Assumption.DESCRIPTOR_NUMBER.member()));
    }

    /** A stream on a channel's descriptor. Unlike the channel, it is not closed by an interrupt. */
    public static FileInputStream read(Channel channel) {
        return new FileInputStream(behind(channel));
    }

    /** Starts a process that reads the descriptor and whose output goes nowhere. */
    public static void startWithInput(ProcessBuilder builder, int input) throws IOException {
        Object redirect = JdkMembers.create(JdkAccess.type(Assumption.PIPE_REDIRECT), List.of());
        JdkMembers.set(JdkMembers.get(redirect, Assumption.PIPE_REDIRECT), Assumption.DESCRIPTOR_NUMBER, input);
        builder.redirectInput((ProcessBuilder.Redirect) redirect)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static FileDescriptor behind(Channel channel) {
        return (FileDescriptor) requireNonNull(JdkMembers.call(channel, Assumption.CHANNEL_DESCRIPTOR));
    }
}
