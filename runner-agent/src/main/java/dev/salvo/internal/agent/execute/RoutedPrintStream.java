package dev.salvo.internal.agent.execute;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.Supplier;

/** Passes every call to the calling job's own stream, so that jobs side by side share no buffer, lock or error. */
final class RoutedPrintStream extends PrintStream {
    private final Supplier<PrintStream> target;

    RoutedPrintStream(Supplier<PrintStream> target, Charset charset) {
        super(OutputStream.nullOutputStream(), true, charset);
        this.target = target;
    }

    @Override
    public void write(int b) {
        target.get().write(b);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        target.get().write(bytes, offset, length);
    }

    @Override
    public void flush() {
        target.get().flush();
    }

    @Override
    public void close() {
        target.get().close();
    }

    @Override
    public boolean checkError() {
        return target.get().checkError();
    }

    @Override
    public void println() {
        target.get().println();
    }

    @Override
    public void print(boolean value) {
        target.get().print(value);
    }

    @Override
    public void print(char value) {
        target.get().print(value);
    }

    @Override
    public void print(int value) {
        target.get().print(value);
    }

    @Override
    public void print(long value) {
        target.get().print(value);
    }

    @Override
    public void print(float value) {
        target.get().print(value);
    }

    @Override
    public void print(double value) {
        target.get().print(value);
    }

    @Override
    public void print(char[] value) {
        target.get().print(value);
    }

    @Override
    public void print(String value) {
        target.get().print(value);
    }

    @Override
    public void print(Object value) {
        target.get().print(value);
    }

    @Override
    public void println(boolean value) {
        target.get().println(value);
    }

    @Override
    public void println(char value) {
        target.get().println(value);
    }

    @Override
    public void println(int value) {
        target.get().println(value);
    }

    @Override
    public void println(long value) {
        target.get().println(value);
    }

    @Override
    public void println(float value) {
        target.get().println(value);
    }

    @Override
    public void println(double value) {
        target.get().println(value);
    }

    @Override
    public void println(char[] value) {
        target.get().println(value);
    }

    @Override
    public void println(String value) {
        target.get().println(value);
    }

    @Override
    public void println(Object value) {
        target.get().println(value);
    }

    @Override
    public PrintStream format(String format, Object... arguments) {
        target.get().format(format, arguments);
        return this;
    }

    @Override
    public PrintStream format(Locale locale, String format, Object... arguments) {
        target.get().format(locale, format, arguments);
        return this;
    }
}
