package dev.salvo.internal.maven.fork;

import dev.salvo.internal.maven.protocol.Channel;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import org.apache.maven.surefire.api.booter.MasterProcessChannelEncoder;
import org.apache.maven.surefire.api.report.ReportEntry;
import org.apache.maven.surefire.api.report.StackTraceWriter;
import org.apache.maven.surefire.api.report.TestOutputReportEntry;
import org.apache.maven.surefire.api.report.TestSetReportEntry;
import org.jspecify.annotations.Nullable;

/** Passes on to the coordinator what a provider reports. */
final class EventSender implements MasterProcessChannelEncoder {
    private static final @Nullable Method QUALIFIED_NAME = qualifiedName();

    private final Runnable afterBye;

    EventSender(Runnable afterBye) {
        this.afterBye = afterBye;
    }

    @Override
    public void testSetStarting(TestSetReportEntry entry, boolean trim) {
        Channel.send(describe(Packet.Type.SET_STARTED, entry, trim));
    }

    @Override
    public void testSetCompleted(TestSetReportEntry entry, boolean trim) {
        Channel.send(
                describe(Packet.Type.SET_ENDED, entry, trim).withMap(Field.PROPERTIES, entry.getSystemProperties()));
    }

    @Override
    public void testStarting(ReportEntry entry, boolean trim) {
        Channel.send(describe(Packet.Type.STARTED, entry, trim));
    }

    @Override
    public void testSucceeded(ReportEntry entry, boolean trim) {
        Channel.send(describe(Packet.Type.PASSED, entry, trim));
    }

    @Override
    public void testFailed(ReportEntry entry, boolean trim) {
        Channel.send(describe(Packet.Type.FAILED, entry, trim));
    }

    @Override
    public void testError(ReportEntry entry, boolean trim) {
        Channel.send(describe(Packet.Type.ERROR, entry, trim));
    }

    @Override
    public void testSkipped(ReportEntry entry, boolean trim) {
        Channel.send(describe(Packet.Type.SKIPPED, entry, trim));
    }

    @Override
    public void testAssumptionFailure(ReportEntry entry, boolean trim) {
        Channel.send(describe(Packet.Type.SKIPPED, entry, trim));
    }

    @Override
    public void testOutput(TestOutputReportEntry entry) {
        Channel.send(new Packet(entry.isStdOut() ? Packet.Type.OUT : Packet.Type.ERR)
                .with(Field.TEXT, entry.isNewLine() ? entry.getLog() + "\n" : entry.getLog()));
    }

    @Override
    public void consoleDebugLog(String message) {}

    @Override
    public void consoleInfoLog(String message) {
        log(message);
    }

    @Override
    public void consoleWarningLog(String message) {
        log(message);
    }

    @Override
    public void consoleErrorLog(String message) {
        log(message);
    }

    @Override
    public void consoleErrorLog(Throwable failure) {
        consoleErrorLog(null, failure);
    }

    @Override
    public void consoleErrorLog(@Nullable String message, @Nullable Throwable failure) {
        if (failure == null) {
            log(message);
        } else {
            Channel.send(new Packet(Packet.Type.FORK_FAILED).with(Field.TRACE, traceOf(failure)));
        }
    }

    @Override
    public void consoleErrorLog(@Nullable StackTraceWriter trace, boolean trim) {
        if (trace != null) {
            Channel.send(new Packet(Packet.Type.FORK_FAILED).with(Field.TRACE, trace.writeTraceToString()));
        }
    }

    @Override
    public void sendExitError(@Nullable StackTraceWriter trace, boolean trim) {
        consoleErrorLog(trace, trim);
    }

    @Override
    public void bye() {
        Channel.send(new Packet(Packet.Type.BYE));
        afterBye.run();
    }

    @Override
    public void stopOnNextTest() {}

    @Override
    public void acquireNextTest() {}

    @Override
    public void onJvmExit() {}

    @Override
    public boolean checkError() {
        return false;
    }

    static String traceOf(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    private static void log(@Nullable String message) {
        Channel.send(new Packet(Packet.Type.ERR).with(Field.TEXT, message + "\n"));
    }

    private static Packet describe(Packet.Type type, ReportEntry entry, boolean trim) {
        Packet packet = new Packet(type)
                .with(Field.CLASS, entry.getSourceName())
                .with(Field.CLASS_TEXT, entry.getSourceText())
                .with(Field.NAME, entry.getName())
                .with(Field.GROUP, entry.getGroup())
                .with(Field.MESSAGE, entry.getMessage())
                .with(Field.MILLIS, entry.getElapsed());
        StackTraceWriter trace = entry.getStackTraceWriter();
        if (trace != null) {
            packet.with(Field.TRACE, trim ? trace.writeTrimmedTraceToString() : trace.writeTraceToString());
        }
        try {
            return packet.with(Field.QUALIFIED_CLASS, QUALIFIED_NAME == null ? null : QUALIFIED_NAME.invoke(entry));
        } catch (ReflectiveOperationException e) {
            return packet;
        }
    }

    private static @Nullable Method qualifiedName() {
        try {
            return ReportEntry.class.getMethod("getSourceQualifiedName");
        } catch (NoSuchMethodException beforeSurefire36) {
            return null;
        }
    }
}
