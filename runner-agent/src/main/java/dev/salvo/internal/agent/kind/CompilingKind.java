package dev.salvo.internal.agent.kind;

import dev.salvo.internal.agent.isolation.NeedsOwnJvm;
import dev.salvo.internal.protocol.files.CompileCache;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A kind whose jobs are compiled before they run. The two steps may be taken in different agents. */
public interface CompilingKind extends AgentKind {

    /** What {@link #compile} has left in the cache, or null if nothing there is current. */
    byte @Nullable [] lookUp(byte[] request, CompileCache cache) throws IOException, NeedsOwnJvm;

    /** Compiles, and keeps the outcome in the cache if it is worth keeping. */
    byte[] compile(byte[] request, CompileCache cache) throws IOException, NeedsOwnJvm;

    /** Makes a program of the bytes that compiling, or a lookup in the cache, has returned. */
    Program load(byte[] request, byte[] compiled, boolean cached) throws IOException, NeedsOwnJvm;

    /** A program that only prints what the compiler said, and fails if that found an error. */
    Program verdict(byte[] request, byte[] compiled, boolean cached) throws IOException, NeedsOwnJvm;

    /** Takes both steps here. */
    @Override
    default Program prepare(byte[] request, CompileCache cache) throws IOException, NeedsOwnJvm {
        return load(request, compile(request, cache), false);
    }
}
