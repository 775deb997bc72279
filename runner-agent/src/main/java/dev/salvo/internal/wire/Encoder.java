package dev.salvo.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes values in the binary form that {@link Decoder} reads: big-endian numbers, and lengths before contents. */
public final class Encoder {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);

    public Encoder putBoolean(boolean value) {
        bytes.write(value ? 1 : 0);
        return this;
    }

    public Encoder putInt(int value) {
        for (int shift = 24; shift >= 0; shift -= 8) {
            bytes.write(value >>> shift);
        }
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
        bytes.writeBytes(value);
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

    /** A URI holds a file name's own bytes, so it survives a JVM whose locale cannot spell the name. */
    public Encoder putPath(Path value) {
        return putString(value.toUri().toString());
    }

    public Encoder putPaths(List<Path> values) {
        putInt(values.size());
        values.forEach(this::putPath);
        return this;
    }

    public byte[] toBytes() {
        return bytes.toByteArray();
    }
}
