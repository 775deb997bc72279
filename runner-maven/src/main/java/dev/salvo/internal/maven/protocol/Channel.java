package dev.salvo.internal.maven.protocol;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The way to the coordinator, as Maven or a fork sees it. It bypasses {@code System.in} and {@code System.out}. */
public final class Channel {
    private static final InputStream IN = new FileInputStream(FileDescriptor.in);
    private static final PacketWriter OUT = new PacketWriter(new FileOutputStream(FileDescriptor.out));

    private Channel() {}

    public static void send(Packet packet) {
        OUT.send(packet);
    }

    /** Waits for a command. Null means that there will be no more. */
    public static @Nullable Packet receive() {
        try {
            return Packet.read(IN);
        } catch (IOException coordinatorGone) {
            return null;
        }
    }
}
