package dev.salvo.internal.protocol.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads text as editors save it, whatever the locale: UTF-8 or UTF-16, with or without a mark, else Windows-1252. */
public final class SourceText {
    /** The largest script or list that Salvo reads. */
    public static final long MAX_BYTES = 16 << 20;

    private SourceText() {}

    public static String read(Path file) throws IOException {
        return decode(FileBytes.read(file));
    }

    public static String decode(byte[] bytes) {
        String text = decodeWithMark(bytes);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static String decodeWithMark(byte[] bytes) {
        if (bytes.length >= 2 && bytes.length % 2 == 0) {
            if ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe) || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if ((bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff) || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        String text = new String(bytes, UTF_8);
        boolean valid = text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes);
        return valid ? text : new String(bytes, Charset.forName("windows-1252"));
    }
}
