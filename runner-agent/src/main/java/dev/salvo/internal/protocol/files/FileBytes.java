package dev.salvo.internal.protocol.files;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads small files. A stream takes half the work of a channel while the JDK's code is still interpreted. */
public final class FileBytes {
    private FileBytes() {}

    public static byte[] read(Path file) throws IOException {
        String name = file.toString();
        // A name that this JVM's locale cannot spell has lost its bytes in the string.
        if (name.indexOf('\uFFFD') < 0) {
            try (InputStream in = new FileInputStream(name)) {
                byte[] bytes = new byte[in.available()];
                if (in.readNBytes(bytes, 0, bytes.length) == bytes.length && in.read() < 0) {
                    return bytes;
                }
            } catch (FileNotFoundException vague) {
                // The channel's exception names the cause.
            }
        }
        return Files.readAllBytes(file);
    }
}
