package dev.salvo.internal.agent.connection;

import dev.salvo.internal.agent.jdk.AgentThread;
import dev.salvo.internal.agent.jdk.Descriptors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.Pipe;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.List;

/**
 * The standard streams of a job, for child processes that inherit them. The agent's own descriptors are not the job's, so
 * children get pipes in their place. What they have written is passed on before each write of the script's own, which
 * keeps the two in order.
 */
final class InheritedStreams {
    /** What a pipe holds, so that one read empties it. */
    private static final int PIPE_BYTES = 64 << 10;

    /** How long output is awaited from children that outlive the script, as it is for a job with a process of its own. */
    private static final long ORPHAN_MILLIS = 2000;

    private final JobChannel job;
    private final List<Pipe> pipes = List.of(Pipe.open(), Pipe.open());
    private final Selector selector = Selector.open();
    private final Thread pump = new AgentThread("children", this::pump);

    // Guarded by this, which is held from a read until its bytes are sent.
    private final ByteBuffer buffer = ByteBuffer.allocate(PIPE_BYTES);

    InheritedStreams(JobChannel job) throws IOException {
        this.job = job;
        for (Pipe pipe : pipes) {
            // An interrupt would close a channel that blocks.
            pipe.source().configureBlocking(false).register(selector, SelectionKey.OP_READ);
        }
        pump.start();
    }

    /** The descriptor that stands in for standard output or error. */
    int descriptor(boolean error) {
        return Descriptors.of(pipes.get(error ? 1 : 0).sink());
    }

    /** Passes on what children have written so far. */
    synchronized void drain() {
        for (int i = 0; i < pipes.size(); i++) {
            Pipe.SourceChannel source = pipes.get(i).source();
            try {
                int size = source.isOpen() ? source.read(buffer.clear()) : 0;
                if (size < 0) {
                    source.close();
                    selector.wakeup();
                } else {
                    job.forward(i == 1, buffer.array(), 0, size);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Waits for the last of the output. Returns false if some process may still write. */
    boolean finish() throws IOException {
        for (Pipe pipe : pipes) {
            pipe.sink().close();
        }
        try {
            // Time during which the output waits for a slow reader does not count.
            for (long waited = 0; pump.isAlive() && waited < ORPHAN_MILLIS; ) {
                pump.join(50);
                waited += job.isWaitingForCredit() ? 0 : 50;
            }
        } catch (InterruptedException late) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            drain();
            selector.close();
            boolean ended = true;
            for (Pipe pipe : pipes) {
                if (pipe.source().isOpen()) {
                    ended = false;
                    discard(pipe.source());
                }
            }
            return ended;
        }
    }

    /** A process whose output has no reader dies of its next write, so one is left behind for it. */
    private static void discard(Pipe.SourceChannel source) throws IOException {
        try (source) {
            source.configureBlocking(true);
            Descriptors.startWithInput(new ProcessBuilder("cat"), Descriptors.of(source));
        }
    }

    private void pump() {
        try {
            while (pipes.get(0).source().isOpen() || pipes.get(1).source().isOpen()) {
                selector.select();
                selector.selectedKeys().clear();
                drain();
            }
        } catch (IOException | ClosedSelectorException finished) {
            // The job is over.
        }
    }
}
