package dev.salvo.internal.agent.classes;

import dev.salvo.internal.agent.Kind;
import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;

/** A job whose build failed elsewhere. It prints what the compiler said, so that this is the job's own output. */
public final class FailureKind implements Kind {
    public static final String KIND = "dev.salvo.internal.agent.classes.FailureKind";

    public static byte[] request(String stderr, String reason) {
        return new Encoder().putString(stderr).putString(reason).toBytes();
    }

    @Override
    public Program prepare(byte[] request, CompileCache cache) {
        Decoder in = new Decoder(request);
        return Program.failing(in.getString(), in.getString());
    }
}
