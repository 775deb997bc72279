package dev.salvo.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes values in the binary form that {@link Decoder} reads: big-endian numbers, and lengths before contents. */
public final class Encoder {
    private byte[] bytes = new byte[256];
    private int size;

    public Encoder putBoolean(boolean value) {
        int at = claim(1);
        bytes[at] = (byte) (value ? 1 : 0);
        return this;
    }

    public Encoder putInt(int value) {
        int at = claim(4);
        bytes[at] = (byte) (value >>> 24);
        bytes[at + 1] = (byte) (value >>> 16);
        bytes[at + 2] = (byte) (value >>> 8);
        bytes[at + 3] = (byte) value;
        return this;
    }

    public Encoder putLong(long value) {
        return putInt((int) (value >>> 32)).putInt((int) value);
    }

    public Encoder putEnum(Enum<?> value) {
        return putString(value.name());
    }

    public Encoder putBytes(byte[] value) {
        putInt(value.length);
        int at = claim(value.length);
        System.arraycopy(value, 0, bytes, at, value.length);
        return this;
    }

    public Encoder putString(String value) {
        return putBytes(value.getBytes(UTF_8));
    }

    public Encoder putOptional(@Nullable String value) {
        return value == null ? putBoolean(false) : putBoolean(true).putString(value);
    }

    public Encoder putStrings(List<String> values) {
        putInt(values.size());
        values.forEach(this::putString);
        return this;
    }

    /** In the order of the keys, so that equal maps give equal bytes. */
    public Encoder putMap(Map<String, String> map) {
        putInt(map.size());
        new TreeMap<>(map).forEach((name, value) -> putString(name).putString(value));
        return this;
    }

    /** A path beyond ASCII goes as a URI, which holds the name's own bytes and so survives a JVM of any locale. */
    public Encoder putPath(Path value) {
        String text = value.toAbsolutePath().toString();
        byte[] encoded = text.getBytes(UTF_8);
        return encoded.length == text.length()
                ? putBytes(encoded)
                : putString(value.toUri().toString());
    }

    public Encoder putPaths(List<Path> values) {
        putInt(values.size());
        values.forEach(this::putPath);
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    /** Makes room for {@code count} more bytes, and returns the offset at which to write them. */
    private int claim(int count) {
        int at = size;
        size = Math.addExact(size, count);
        if (size > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size, 2 * bytes.length));
        }
        return at;
    }
}
