package dev.salvo.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Encoder} wrote. Any other input ends in a {@link MalformedException}. */
public final class Decoder {
    private final byte[] bytes;
    private int position;

    public Decoder(byte[] bytes) {
        this.bytes = bytes;
    }

    public boolean getBoolean() {
        return bytes[take(1)] != 0;
    }

    public int getInt() {
        int at = take(4);
        return bytes[at] << 24 | (bytes[at + 1] & 0xff) << 16 | (bytes[at + 2] & 0xff) << 8 | (bytes[at + 3] & 0xff);
    }

    public long getLong() {
        return (long) getInt() << 32 | Integer.toUnsignedLong(getInt());
    }

    public <E extends Enum<E>> E getEnum(E[] constants) {
        String name = getString();
        for (E constant : constants) {
            if (constant.name().equals(name)) {
                return constant;
            }
        }
        throw new MalformedException("an unknown constant");
    }

    public byte[] getBytes() {
        int at = take(getInt());
        return Arrays.copyOfRange(bytes, at, position);
    }

    public String getString() {
        return new String(getBytes(), UTF_8);
    }

    public @Nullable String getOptional() {
        return getBoolean() ? getString() : null;
    }

    public List<String> getStrings() {
        return getList(Decoder::getString);
    }

    public Map<String, String> getMap() {
        Map<String, String> map = new HashMap<>();
        getList(in -> Map.entry(getString(), getString())).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }

    public Path getPath() {
        String text = getString();
        try {
            return text.startsWith("/") ? Path.of(text) : Path.of(URI.create(text));
        } catch (IllegalArgumentException | FileSystemNotFoundException e) {
            throw new MalformedException("a path that is neither absolute nor a file URI");
        }
    }

    public List<Path> getPaths() {
        return getList(Decoder::getPath);
    }

    /** Reads a count, then that many elements. */
    public <T> List<T> getList(Function<Decoder, T> element) {
        List<T> values = new ArrayList<>();
        for (int left = getInt(); left > 0; left--) {
            values.add(element.apply(this));
        }
        return List.copyOf(values);
    }

    /** Refuses input that holds more than was read. */
    public void finish() {
        if (position != bytes.length) {
            throw new MalformedException("bytes after the last field");
        }
    }

    private int take(int count) {
        if (count < 0 || count > bytes.length - position) {
            throw new MalformedException("a field that runs past the end");
        }
        position += count;
        return position - count;
    }
}
