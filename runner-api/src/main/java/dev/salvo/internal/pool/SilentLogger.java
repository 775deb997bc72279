package dev.salvo.internal.pool;

import io.netty.util.internal.logging.AbstractInternalLogger;
import io.netty.util.internal.logging.InternalLogger;
import io.netty.util.internal.logging.InternalLoggerFactory;

/** A no-op logger for Netty in the command. Finding and starting a real one is a third of Netty's start-up. */
final class SilentLogger extends AbstractInternalLogger {
    private static final long serialVersionUID = 1L;

    private SilentLogger(String name) {
        super(name);
    }

    /** This affects the whole JVM, so only the command may call it, never the library. */
    static void install() {
        InternalLoggerFactory.setDefaultFactory(new InternalLoggerFactory() {
            @Override
            protected InternalLogger newInstance(String name) {
                return new SilentLogger(name);
            }
        });
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public void trace(String message) {}

    @Override
    public void trace(String message, Throwable cause) {}

    @Override
    public void trace(String format, Object one) {}

    @Override
    public void trace(String format, Object one, Object two) {}

    @Override
    public void trace(String format, Object... many) {}

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public void debug(String message) {}

    @Override
    public void debug(String message, Throwable cause) {}

    @Override
    public void debug(String format, Object one) {}

    @Override
    public void debug(String format, Object one, Object two) {}

    @Override
    public void debug(String format, Object... many) {}

    @Override
    public boolean isInfoEnabled() {
        return false;
    }

    @Override
    public void info(String message) {}

    @Override
    public void info(String message, Throwable cause) {}

    @Override
    public void info(String format, Object one) {}

    @Override
    public void info(String format, Object one, Object two) {}

    @Override
    public void info(String format, Object... many) {}

    @Override
    public boolean isWarnEnabled() {
        return false;
    }

    @Override
    public void warn(String message) {}

    @Override
    public void warn(String message, Throwable cause) {}

    @Override
    public void warn(String format, Object one) {}

    @Override
    public void warn(String format, Object one, Object two) {}

    @Override
    public void warn(String format, Object... many) {}

    @Override
    public boolean isErrorEnabled() {
        return false;
    }

    @Override
    public void error(String message) {}

    @Override
    public void error(String message, Throwable cause) {}

    @Override
    public void error(String format, Object one) {}

    @Override
    public void error(String format, Object one, Object two) {}

    @Override
    public void error(String format, Object... many) {}
}
