package dev.salvo.cli.terminal;

import dev.salvo.SalvoException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Says when a JVM has begun to wait for a debugger, so that whoever attaches on reading it is not too early. */
public final class DebuggerNotice implements AutoCloseable {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final InetSocketAddress address;
    private final Terminal terminal;
    private volatile boolean closed;

    /** Throws {@link SalvoException} if the port is taken. */
    public DebuggerNotice(int port, Terminal terminal) {
        this.address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        this.terminal = terminal;
        if (isListenedOn()) {
            throw new SalvoException(
                    "port " + port + " is in use, or not open to this user. Name another with --debug=PORT.");
        }
        Thread watcher = new Thread(this::watch, "salvo-debugger");
        watcher.setDaemon(true);
        watcher.start();
    }

    private void watch() {
        for (boolean before = false; !closed; LockSupport.parkNanos(POLL_NANOS)) {
            boolean now = isListenedOn();
            if (now && !before) {
                terminal.say("waiting for a debugger on 127.0.0.1:" + address.getPort());
            }
            before = now;
        }
    }

    /**
     * Tests the port by binding it, without listening. Connecting would not do, since the JVM would take the connection
     * for a debugger.
     */
    private boolean isListenedOn() {
        try (Socket probe = new Socket()) {
            probe.setReuseAddress(true);
            probe.bind(address);
            return false;
        } catch (IOException taken) {
            return true;
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
