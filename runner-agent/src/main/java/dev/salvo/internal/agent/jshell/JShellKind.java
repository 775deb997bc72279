package dev.salvo.internal.agent.jshell;

import dev.salvo.internal.agent.Kind;
import dev.salvo.internal.agent.NeedsOwnJvm;
import dev.salvo.internal.agent.Program;
import dev.salvo.internal.agent.compile.CompileCache;
import dev.salvo.internal.agent.compile.SourceText;
import java.io.IOException;
import java.util.List;

/** Prepares a JShell file from the cache, or records it. */
public final class JShellKind implements Kind {

    @Override
    public Program prepare(byte[] bytes, CompileCache cache) throws IOException, NeedsOwnJvm {
        JShellRequest request = JShellRequest.decode(bytes);
        String text = SourceText.read(request.file());
        String key = CompileCache.key(List.of(
                JShellRequest.KIND,
                text,
                Boolean.toString(request.preview()),
                request.before().toString(),
                Recording.stamp(request.classPath())));
        byte[] entry = cache.get(key);
        if (entry != null) {
            Recording recording = Recording.decode(entry);
            if (recording.isCurrent(request)) {
                return Replay.of(request, recording, true);
            }
        }
        Recording recording = Recorder.record(request, text);
        cache.put(key, recording.encode());
        return Replay.of(request, recording, false);
    }
}
