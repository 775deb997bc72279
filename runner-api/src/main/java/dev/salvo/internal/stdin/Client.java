package dev.salvo.internal.stdin;

import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.protocol.ProcessTable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The process that a pool works for, whose environment and input its jobs inherit. Except in a daemon, it is the pool's own. */
public interface Client {
    Client THIS_PROCESS = new Client() {
        private final InputStream descriptor = new FileInputStream(FileDescriptor.in);

        @Override
        public InputStream input() {
            return sharesInput() ? descriptor : System.in;
        }

        @Override
        public boolean sharesInput() {
            return Boolean.getBoolean("salvo.command");
        }

        @Override
        public @Nullable InputStream reopenTerminal() {
            try {
                // Opening ptmx would make a new terminal.
                return sharesInput()
                                && isTerminal(0)
                                && !inputPath().toRealPath().endsWith("ptmx")
                        ? Channels.newInputStream(FileChannel.open(inputPath()))
                        : null;
            } catch (IOException ofAnotherUser) {
                return null;
            }
        }

        @Override
        public Path inputPath() {
            if (ProcessTable.HAS_PROC) {
                return Path.of("/proc/" + ProcessHandle.current().pid() + "/fd/0");
            }
            Path own = Path.of("/dev/stdin");
            try {
                return Files.isSameFile(own, Path.of("/dev/null")) ? Path.of("/dev/null") : own;
            } catch (IOException closed) {
                return own;
            }
        }

        @Override
        public ProcessBuilder.Redirect inputOfProcess() {
            return ProcessBuilder.Redirect.INHERIT;
        }

        @Override
        public boolean isTerminal(int descriptor) {
            return Platform.isTerminal(descriptor);
        }

        @Override
        public Environment environment() {
            return Environment.ofThisProcess();
        }
    };

    /** Its standard input. */
    InputStream input() throws IOException;

    /** Whether that is the bare descriptor. A program that uses the library may have buffered or replaced {@code System.in}. */
    default boolean sharesInput() {
        return true;
    }

    /** A second stream of that input, whose closing ends a read that waits. Null unless it is a terminal that can be opened. */
    default @Nullable InputStream reopenTerminal() {
        return null;
    }

    /** The path of that descriptor, by which on Linux another process can open it if it is a pipe. */
    Path inputPath();

    /** Whether a process can be given its input and its terminal. */
    default boolean canServeProcess() {
        return true;
    }

    /** How a process that is about to start gets that input. If this throws, the process is not started. */
    ProcessBuilder.Redirect inputOfProcess() throws IOException;

    /** Whether one of its standard streams is a terminal. */
    boolean isTerminal(int descriptor);

    /** Its working directory and variables. */
    Environment environment();
}
