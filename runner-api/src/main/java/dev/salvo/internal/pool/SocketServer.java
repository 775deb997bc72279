package dev.salvo.internal.pool;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Netty server on the pool's Unix domain socket. */
final class SocketServer {
    /** One loop rather than a group, whose shutdown would start Netty's global thread and leave it running. */
    private final SingleThreadIoEventLoop loop;

    static {
        if (Boolean.getBoolean("salvo.command")) {
            SilentLogger.install();
        }
    }

    /** {@code claim} consumes a token and returns its peer, or null if the token is unknown. */
    SocketServer(Path socket, Function<String, Connection.@Nullable Peer> claim, Executor threads) throws IOException {
        loop = new SingleThreadIoEventLoop(null, threads, NioIoHandler.newFactory());
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channelFactory(NioServerDomainSocketChannel::new)
                .childOption(ChannelOption.ALLOCATOR, new UnpooledByteBufAllocator(false, true))
                // A failed write must not discard what a dead agent managed to send.
                .childOption(ChannelOption.AUTO_CLOSE, false)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(new FrameHandler(channel, claim));
                    }
                })
                .bind(UnixDomainSocketAddress.of(socket))
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new IOException(
                    "cannot listen on " + socket + ": " + bound.cause().getMessage(), bound.cause());
        }
    }

    void close() {
        loop.shutdownGracefully(0, 0, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
