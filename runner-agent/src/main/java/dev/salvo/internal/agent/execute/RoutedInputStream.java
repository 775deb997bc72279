package dev.salvo.internal.agent.execute;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** Passes every call to a stream that is chosen at the time of the call. */
final class RoutedInputStream extends InputStream {
    private final Supplier<InputStream> target;

    RoutedInputStream(Supplier<InputStream> target) {
        this.target = target;
    }

    @Override
    public int read() throws IOException {
        return target.get().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return target.get().read(bytes, offset, length);
    }

    @Override
    public long skip(long count) throws IOException {
        return target.get().skip(count);
    }

    @Override
    public int available() throws IOException {
        return target.get().available();
    }

    @Override
    public boolean markSupported() {
        return target.get().markSupported();
    }

    @Override
    public void mark(int limit) {
        target.get().mark(limit);
    }

    @Override
    public void reset() throws IOException {
        target.get().reset();
    }

    @Override
    public void close() throws IOException {
        target.get().close();
    }
}
