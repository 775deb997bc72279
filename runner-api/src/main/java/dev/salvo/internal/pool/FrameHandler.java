package dev.salvo.internal.pool;

import dev.salvo.internal.protocol.Codec;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.MalformedException;
import dev.salvo.internal.protocol.Message;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decodes one connection's frames. The first must be a small Hello with a valid token; a bad one closes it. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends in channelInactive like any other loss.
final class FrameHandler extends ByteToMessageDecoder implements Connection {
    private static final int MAX_HELLO_BYTES = 256;
    private static final int HELLO_TIMEOUT_SECONDS = 30;

    private final Channel channel;
    private final Function<String, Connection.@Nullable Peer> claim;
    private Connection.@Nullable Peer peer;
    private @Nullable String violation;

    FrameHandler(Channel channel, Function<String, Connection.@Nullable Peer> claim) {
        this.channel = channel;
        this.claim = claim;
        channel.eventLoop().schedule(this::closeIfUnauthenticated, HELLO_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    public void send(Message message) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(
                new Encoder().putBytes(Codec.encode(message)).toBytes()));
    }

    @Override
    public void close() {
        channel.close();
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
        try {
            while (violation == null && in.readableBytes() >= Integer.BYTES) {
                int length = in.getInt(in.readerIndex());
                if (length < 0 || length > (peer == null ? MAX_HELLO_BYTES : Codec.MAX_BODY)) {
                    throw new MalformedException("a frame of " + Integer.toUnsignedString(length) + " bytes");
                }
                if (in.readableBytes() < Integer.BYTES + length) {
                    return;
                }
                byte[] body = new byte[length];
                in.skipBytes(Integer.BYTES).readBytes(body);
                accept(Codec.decode(body));
            }
        } catch (MalformedException e) {
            violation = String.valueOf(e.getMessage());
            close();
        }
        if (violation != null) {
            in.skipBytes(in.readableBytes());
        }
    }

    private void accept(Message message) {
        if (peer != null) {
            peer.received(message);
            return;
        }
        if (message instanceof Message.Hello hello && hello.version() == Codec.VERSION) {
            peer = claim.apply(hello.token());
        }
        if (peer == null) {
            throw new MalformedException("a first message without a valid token");
        }
        peer.connected(this);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) throws Exception {
        super.channelInactive(context);
        if (peer != null) {
            peer.disconnected(violation);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (violation == null && !(cause instanceof IOException)) {
            violation = cause.toString();
        }
        close();
    }

    private void closeIfUnauthenticated() {
        if (peer == null) {
            close();
        }
    }
}
