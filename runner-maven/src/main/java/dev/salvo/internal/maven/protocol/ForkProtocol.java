package dev.salvo.internal.maven.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The packets between the coordinator and a fork. A request is the name of a class to run, or one of two symbols. */
public final class ForkProtocol {
    /** Surefire is given this as the fork's number while it is recorded, so that each use of the number can be found. */
    public static final String RECORDED_FORK_NUMBER = "1987654329";

    /** The file, beside the channel's pipes, that holds the patched class of Jupiter's engine. */
    public static final String ENGINE_PATCH = "engine.class";

    /** If this file is beside the pipes, the fork stands by before Surefire's booter starts. It lists the project's class folders. */
    public static final String STAND_BY = "stand-by";

    /** If this link is beside the pipes, the fork writes the classes that it has loaded to its target. One that stands by loads them. */
    public static final String CLASS_LIST = "classes";

    /** Stands for all the classes of the execution. */
    public static final String ALL = "*";

    /** Asks for the classes that hold tests. */
    public static final String LIST = "?";

    /** The most characters of output in one packet. */
    private static final int MAX_PRINTED = 16 << 10;

    private enum Event {
        READY,
        LISTED,
        CLASS_STARTED,
        SET_STARTED,
        TEST_STARTED,
        PRINTED,
        TEST_ENDED,
        SET_ENDED,
        CLASS_FINISHED,
        FAILED,
        SAID_GOODBYE
    }

    private ForkProtocol() {}

    /** Says that a fork that was started ahead is fit for use: when it has booted, and again after {@link #release}. */
    public static PacketWriter ready() {
        return new PacketWriter().constant(Event.READY);
    }

    public static boolean isReady(PacketReader packet) throws DamagedPacketException {
        return packet.constant(Event.values()) == Event.READY;
    }

    /** Tells a fork that stands by that the booter's files are written. */
    public static PacketWriter release() {
        return run("");
    }

    public static PacketWriter list() {
        return run(LIST);
    }

    public static PacketWriter run(String className) {
        return new PacketWriter().text(className);
    }

    /** Waits for the coordinator's next request. Returns null if the fork is to finish. */
    public static @Nullable String awaitRequest(Channel channel) {
        try {
            PacketReader packet = channel.receive();
            return packet == null ? null : packet.text();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read Salvo's request", e);
        }
    }

    /** Makes the call that the packet stands for. */
    public static void dispatch(PacketReader packet, ForkEvents to) throws DamagedPacketException {
        switch (packet.constant(Event.values())) {
            case READY:
                throw new DamagedPacketException("a fork that is at work says that it stands by");
            case LISTED:
                to.listed(packet.texts(), packet.optionalText(), packet.flag(), packet.flag());
                break;
            case CLASS_STARTED:
                to.classStarted(packet.text());
                break;
            case SET_STARTED:
                to.setStarted(TestReport.read(packet));
                break;
            case TEST_STARTED:
                to.testStarted(TestReport.read(packet));
                break;
            case PRINTED:
                to.printed(packet.flag(), packet.text());
                break;
            case TEST_ENDED:
                to.testEnded(packet.constant(TestReport.Status.values()), TestReport.read(packet));
                break;
            case SET_ENDED:
                to.setEnded(TestReport.read(packet), packet.map());
                break;
            case CLASS_FINISHED:
                to.classFinished(packet.text());
                break;
            case FAILED:
                to.failed(packet.text());
                break;
            case SAID_GOODBYE:
                to.saidGoodbye();
                break;
        }
    }

    /** Events that are sent down the channel. */
    public static ForkEvents sender(Channel channel) {
        return new Sender(channel);
    }

    private static final class Sender implements ForkEvents {
        private final Channel channel;

        Sender(Channel channel) {
            this.channel = channel;
        }

        @Override
        public void listed(List<String> classes, @Nullable String whyUnsplit, boolean reusable, boolean repeatable) {
            channel.send(packet(Event.LISTED)
                    .texts(classes)
                    .text(whyUnsplit)
                    .flag(reusable)
                    .flag(repeatable));
        }

        @Override
        public void classStarted(String name) {
            channel.send(packet(Event.CLASS_STARTED).text(name));
        }

        @Override
        public void setStarted(TestReport set) {
            channel.send(set.writeTo(packet(Event.SET_STARTED)));
        }

        @Override
        public void testStarted(TestReport test) {
            channel.send(test.writeTo(packet(Event.TEST_STARTED)));
        }

        @Override
        public void printed(boolean toError, String text) {
            for (int from = 0, to; from < text.length(); from = to) {
                to = Math.min(text.length(), from + MAX_PRINTED);
                if (to < text.length() && Character.isHighSurrogate(text.charAt(to - 1))) {
                    to--;
                }
                channel.send(packet(Event.PRINTED).flag(toError).text(text.substring(from, to)));
            }
        }

        @Override
        public void testEnded(TestReport.Status status, TestReport test) {
            channel.send(test.writeTo(packet(Event.TEST_ENDED).constant(status)));
        }

        @Override
        public void setEnded(TestReport set, Map<String, String> systemProperties) {
            channel.send(set.writeTo(packet(Event.SET_ENDED)).map(systemProperties));
        }

        @Override
        public void classFinished(String name) {
            channel.send(packet(Event.CLASS_FINISHED).text(name));
        }

        @Override
        public void failed(String trace) {
            channel.send(packet(Event.FAILED).text(trace));
        }

        @Override
        public void saidGoodbye() {
            channel.send(packet(Event.SAID_GOODBYE));
        }

        private static PacketWriter packet(Event event) {
            return new PacketWriter().constant(event);
        }
    }
}
