package dev.salvo.internal.agent.kind.classes;

import dev.salvo.internal.agent.kind.AgentKind;
import dev.salvo.internal.agent.kind.Program;
import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.request.FailureRequest;

/** A job whose build failed elsewhere. It prints what the compiler said, so that this is the job's own output. */
public final class FailureKind implements AgentKind {

    @Override
    public Program prepare(byte[] request, CompileCache cache) {
        FailureRequest failure = FailureRequest.decode(request);
        return Program.failing(failure.stderr(), failure.reason());
    }
}
