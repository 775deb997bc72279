package dev.salvo.internal.agent.kind.source;

import dev.salvo.internal.protocol.files.CompileCache;
import dev.salvo.internal.protocol.files.SourceText;
import dev.salvo.internal.protocol.request.SourceRequest;
import java.io.IOException;
import java.util.List;

/** A requested file as it is now. */
record SourceFile(SourceRequest request, String text, CompileInputs compileInputs) {
    static SourceFile read(byte[] encodedRequest) throws IOException {
        SourceRequest request = SourceRequest.decode(encodedRequest);
        String text = SourceText.read(request.file());
        boolean shebang = text.startsWith("#!") && !request.shownAs().endsWith(".java");
        if (shebang) {
            text = text.indexOf('\n') < 0 ? "" : text.substring(text.indexOf('\n'));
        }
        return new SourceFile(request, text, new CompileInputs(request, SourceKind.SEVERAL_FILES && !shebang));
    }

    /** Its folder is no part of the key, so that a copy of the file finds the same entry. */
    String cacheKey() throws IOException {
        return CompileCache.key(List.of(
                SourceRequest.KIND, text, request.fileName(), String.valueOf(request.release()), compileInputs.jars()));
    }
}
