package dev.salvo.internal.protocol.files;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;

/** Finds the jar or folder of one of Salvo's classes, which may be its own, a shaded one or a build's output. */
public final class CodeLocation {
    private CodeLocation() {}

    public static Path of(Class<?> type) throws IOException {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        try {
            return Path.of(source.getLocation().toURI());
        } catch (URISyntaxException | RuntimeException e) {
            throw new IOException(
                    "the classes of " + type.getPackageName() + " must be in a plain jar or folder, not in " + source,
                    e);
        }
    }
}
