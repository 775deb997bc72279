package dev.salvo.cli.daemon;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * A client's standard input, where the daemon cannot open it. The client starts {@link #main}, which makes each call on the real
 * descriptor. {@code cat} would read ahead of the job, and could neither tell what is available nor read again after Ctrl-D.
 */
public final class InputRelay extends InputStream {
    private static final byte READ = 0;
    private static final byte AVAILABLE = 1;
    private static final byte SKIP = 2;
    private static final int MAX_READ = 1 << 20;

    private final OutputStream calls;
    private final DataInputStream answers;

    InputRelay(OutputStream calls, InputStream answers) {
        this.calls = calls;
        this.answers = new DataInputStream(new BufferedInputStream(answers));
    }

    /** Takes the path of the pipe that brings the calls, and answers them on standard output until it is killed. */
    public static void main(String[] arguments) throws IOException {
        InputStream input = new FileInputStream(FileDescriptor.in);
        DataOutputStream answers =
                new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        try (DataInputStream calls = new DataInputStream(new FileInputStream(arguments[0]))) {
            for (int call; (call = calls.read()) >= 0; answers.flush()) {
                long count = calls.readLong();
                byte[] bytes = new byte[call == READ ? (int) count : 0];
                long result;
                try {
                    result = call == READ ? input.read(bytes) : call == SKIP ? input.skip(count) : input.available();
                } catch (IOException e) {
                    answers.writeBoolean(false);
                    answers.writeUTF(String.valueOf(e.getMessage()));
                    continue;
                }
                answers.writeBoolean(true);
                answers.writeLong(result);
                answers.write(bytes, 0, call == READ ? (int) Math.max(0, result) : 0);
            }
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
        int count = (int) call(READ, Math.min(length, MAX_READ));
        answers.readFully(bytes, offset, Math.max(0, count));
        return count;
    }

    @Override
    public int available() throws IOException {
        return (int) call(AVAILABLE, 0);
    }

    @Override
    public long skip(long count) throws IOException {
        return call(SKIP, count);
    }

    private synchronized long call(byte call, long count) throws IOException {
        calls.write(ByteBuffer.allocate(1 + Long.BYTES).put(call).putLong(count).array());
        if (!answers.readBoolean()) {
            throw new IOException(answers.readUTF());
        }
        return answers.readLong();
    }
}
