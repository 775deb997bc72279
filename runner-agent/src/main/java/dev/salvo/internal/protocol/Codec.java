package dev.salvo.internal.protocol;

/** Turns messages into frame bodies and back. On the socket, a body follows its length as four bytes. */
public final class Codec {
    /** Sent in the handshake; both sides must have the same. */
    public static final int VERSION = 5;

    /** The largest payload of a request or of {@link Message.Data}. */
    public static final int MAX_PAYLOAD = 64 << 20;

    /** The largest frame body. */
    public static final int MAX_BODY = MAX_PAYLOAD + (64 << 10);

    /** How many bytes a job may send beyond those for which it has had a {@link Message.Credit}. */
    public static final int CREDIT_WINDOW = 512 << 10;

    private Codec() {}

    public static byte[] encode(Message message) {
        Encoder out = new Encoder();
        if (message instanceof Message.Output m) {
            out.putInt(1)
                    .putInt(m.job())
                    .putBoolean(m.error())
                    .putBoolean(m.raw())
                    .putBytes(m.bytes());
        } else if (message instanceof Message.Credit m) {
            out.putInt(2).putInt(m.job()).putInt(m.bytes());
        } else if (message instanceof Message.Offer m) {
            out.putInt(3).putInt(m.job()).putString(m.kind()).putBytes(m.request());
            out.putEnum(m.compiling())
                    .putBytes(m.compiled())
                    .putBoolean(m.shared())
                    .putBoolean(m.oneOfMany())
                    .putBoolean(m.canStartProcess())
                    .putEnum(m.input())
                    .putBoolean(m.onTerminal())
                    .putOptional(m.inputPath());

        } else if (message instanceof Message.Started m) {
            out.putInt(4).putInt(m.job()).putEnum(m.level()).putString(m.why()).putBoolean(m.cached());
        } else if (message instanceof Message.Ended m) {
            out.putInt(5)
                    .putInt(m.job())
                    .putInt(m.exitCode())
                    .putOptional(m.reason())
                    .putOptional(m.retire());
        } else if (message instanceof Message.Data m) {
            out.putInt(6).putInt(m.job()).putBytes(m.bytes());
        } else if (message instanceof Message.Hello m) {
            out.putInt(7).putInt(m.version()).putString(m.token());
        } else if (message instanceof Message.Declined m) {
            out.putInt(8).putInt(m.job()).putEnum(m.needs()).putString(m.why()).putBytes(m.prepared());
        } else if (message instanceof Message.InputWanted m) {
            out.putInt(9).putInt(m.job()).putEnum(m.call()).putLong(m.count());
        } else if (message instanceof Message.Input m) {
            out.putInt(10)
                    .putInt(m.job())
                    .putBytes(m.bytes())
                    .putLong(m.count())
                    .putOptional(m.failure());
        } else if (message instanceof Message.Abandon m) {
            out.putInt(11).putInt(m.job());
        } else if (message instanceof Message.Heartbeat) {
            out.putInt(12);
        } else if (message instanceof Message.Quit) {
            out.putInt(13);
        } else if (message instanceof Message.Noted m) {
            out.putInt(14).putInt(m.job()).putBytes(m.bytes());
        } else if (message instanceof Message.Lookup m) {
            out.putInt(15).putBoolean(m.isClass()).putString(m.name());
        } else if (message instanceof Message.Found m) {
            out.putInt(16).putBytes(m.bytes());
        } else if (message instanceof Message.Uncompiled m) {
            out.putInt(17).putInt(m.job());
        } else if (message instanceof Message.Compiled m) {
            out.putInt(18).putInt(m.job()).putBytes(m.bytes());
        } else if (message instanceof Message.Precompile m) {
            out.putInt(19).putString(m.kind()).putBytes(m.request());
        } else if (message instanceof Message.Outdated m) {
            out.putInt(20).putInt(m.job()).putString(m.why()).putBoolean(m.cannotMove());
        } else if (message instanceof Message.Move m) {
            out.putInt(21).putOptional(m.folder()).putMap(m.set()).putStrings(m.removed());
        }
        return out.toBytes();
    }

    /** Reads one frame body, or throws {@link MalformedException}. */
    public static Message decode(byte[] body) {
        Decoder in = new Decoder(body);
        Message message = switch (in.getInt()) {
            case 1 -> new Message.Output(in.getInt(), in.getBoolean(), in.getBoolean(), in.getBytes());
            case 2 -> new Message.Credit(in.getInt(), in.getInt());
            case 3 ->
                new Message.Offer(
                        in.getInt(),
                        in.getString(),
                        in.getBytes(),
                        in.getEnum(CompileMode.values()),
                        in.getBytes(),
                        in.getBoolean(),
                        in.getBoolean(),
                        in.getBoolean(),
                        in.getEnum(InputMode.values()),
                        in.getBoolean(),
                        in.getOptional());

            case 4 ->
                new Message.Started(in.getInt(), in.getEnum(IsolationLevel.values()), in.getString(), in.getBoolean());
            case 5 -> new Message.Ended(in.getInt(), in.getInt(), in.getOptional(), in.getOptional());
            case 6 -> new Message.Data(in.getInt(), in.getBytes());
            case 7 -> new Message.Hello(in.getInt(), in.getString());
            case 8 ->
                new Message.Declined(in.getInt(), in.getEnum(IsolationLevel.values()), in.getString(), in.getBytes());
            case 9 -> new Message.InputWanted(in.getInt(), in.getEnum(InputCall.values()), in.getLong());
            case 10 -> new Message.Input(in.getInt(), in.getBytes(), in.getLong(), in.getOptional());
            case 11 -> new Message.Abandon(in.getInt());
            case 12 -> new Message.Heartbeat();
            case 13 -> new Message.Quit();
            case 14 -> new Message.Noted(in.getInt(), in.getBytes());
            case 15 -> new Message.Lookup(in.getBoolean(), in.getString());
            case 16 -> new Message.Found(in.getBytes());
            case 17 -> new Message.Uncompiled(in.getInt());
            case 18 -> new Message.Compiled(in.getInt(), in.getBytes());
            case 19 -> new Message.Precompile(in.getString(), in.getBytes());
            case 20 -> new Message.Outdated(in.getInt(), in.getString(), in.getBoolean());
            case 21 -> new Message.Move(in.getOptional(), in.getMap(), in.getStrings());
            default -> throw new MalformedException("an unknown type of message");
        };
        in.finish();
        return message;
    }
}
