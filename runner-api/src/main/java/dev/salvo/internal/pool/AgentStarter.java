package dev.salvo.internal.pool;

import dev.salvo.internal.concurrent.Loop;
import dev.salvo.internal.job.AgentSpec;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.os.ChildProcess;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.ConnectionInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Starts agents and tells them how to connect. It is confined to the scheduler's thread. */
final class AgentStarter {
    /** After so many failed starts in a row, no such agent is tried again, for a while. */
    private static final int MAX_FAILURES = 3;

    private static final Duration FAILURE_MEMORY = Duration.ofSeconds(10);

    private final PoolContext context;
    private final Loop loop;
    private final Gateway gateway;
    private final AgentCommand command;
    private final List<Failure> failures = new ArrayList<>();

    private record Failure(AgentSpec spec, String reason) {}

    AgentStarter(PoolContext context, Gateway gateway, Loop loop) {
        this.context = context;
        this.loop = loop;
        this.gateway = gateway;
        this.command = new AgentCommand(context);
    }

    /** Starts the JVM before the socket is open, so that it and Netty load in parallel. */
    AgentProcess start(AgentSpec spec, Pool pool) throws IOException {
        List<Failure> recent = failures.stream()
                .filter(failure -> failure.spec().isSameAs(spec))
                .toList();
        if (recent.size() >= MAX_FAILURES) {
            throw new IOException(recent.get(0).reason());
        }
        gateway.openSoon();
        try {
            RawFiles raw = new RawFiles(context.tempFolder());

            ChildProcess child = context.supervisor()
                    .start(raw.redirect(new ProcessBuilder(command.line(spec))), spec.environment());
            AgentProcess agent = new AgentProcess(spec, child, raw, pool, loop);
            context.threads().execute(() -> connectAndAwait(agent, child, raw));
            return agent;
        } catch (IOException e) {
            throw new IOException("its agent could not be started: " + ErrorMessages.describe(e), e);
        }
    }

    /** Writes the socket's path and a token to the agent's stdin, and then waits for it to exit. */
    private void connectAndAwait(AgentProcess agent, ChildProcess child, RawFiles raw) {
        String token = null;
        try (OutputStream stdin = child.process().getOutputStream()) {
            token = gateway.expect(agent.peer());
            stdin.write(new ConnectionInfo(gateway.socket(), token, raw.stdout(), raw.stderr()).encode());
        } catch (IOException | RuntimeException | LinkageError e) {
            if (token == null) {
                loop.post(() -> agent.kill("could not be given a socket (" + ErrorMessages.explain(e) + ")"));
            }
        }
        int status = child.await();
        gateway.revoke(token);
        loop.post(() -> agent.exited(status));
    }

    void succeeded(AgentSpec spec) {
        failures.removeIf(failure -> failure.spec().isSameAs(spec));
    }

    void failed(AgentSpec spec, String reason) {
        failures.add(new Failure(spec, reason));
        loop.after(FAILURE_MEMORY, () -> succeeded(spec));
    }
}
