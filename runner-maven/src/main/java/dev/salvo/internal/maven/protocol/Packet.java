package dev.salvo.internal.maven.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One command or event: a type, and text in some of the fields. */
public final class Packet {
    /** Surefire is given this as the fork's number while it is recorded, so that each use of the number can be found. */
    public static final String RECORDED_FORK_NUMBER = "1987654329";

    /** The kinds of packet. */
    public enum Type {
        // To Maven.
        BUILD,
        RUN_STEP,
        // From Maven.
        LOADED,
        /** Only Maven can run this build's tests. */
        UNSUPPORTED,
        EXECUTION,
        MODULE_BUILT,
        BUILT,
        STEP_ENDED,
        // To a fork. The end of its input makes it finish.
        LIST_CLASSES,
        RUN_CLASS,
        RUN_ALL,
        // From a fork.
        CLASSES,
        SET_STARTED,
        STARTED,
        PASSED,
        FAILED,
        ERROR,
        SKIPPED,
        SET_ENDED,
        CLASS_ENDED,
        FORK_FAILED,
        BYE,
        // From either.
        OUT,
        ERR
    }

    private static final Type[] TYPES = Type.values();
    private static final Field[] FIELDS = Field.values();

    private final Type type;
    private final Map<Field, String> fields = new EnumMap<>(Field.class);

    public Packet(Type type) {
        this.type = type;
    }

    public Type type() {
        return type;
    }

    /** Sets the field to the value's text. Null leaves it unset. */
    public Packet with(Field field, @Nullable Object value) {
        if (value != null) {
            fields.put(field, value.toString());
        }
        return this;
    }

    /** Each item is written after its length, so it may hold any character. */
    public Packet withList(Field field, Collection<?> items) {
        StringBuilder text = new StringBuilder();
        for (Object item : items) {
            String value = String.valueOf(item);
            text.append(value.length()).append(':').append(value);
        }
        return with(field, text);
    }

    public Packet withMap(Field field, Map<String, String> map) {
        List<String> items = new ArrayList<>();
        for (Map.Entry<String, String> entry : map.entrySet()) {
            items.add(entry.getKey());
            items.add(entry.getValue());
        }
        return withList(field, items);
    }

    public @Nullable String get(Field field) {
        return fields.get(field);
    }

    /** Empty if the field is unset. */
    public String text(Field field) {
        return fields.getOrDefault(field, "");
    }

    public boolean is(Field field) {
        return Boolean.parseBoolean(fields.get(field));
    }

    public List<String> list(Field field) {
        String text = text(field);
        List<String> items = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            int start = text.indexOf(':', at) + 1;
            at = start + Integer.parseInt(text.substring(at, start - 1));
            items.add(text.substring(start, at));
        }
        return items;
    }

    public Map<String, String> map(Field field) {
        Map<String, String> map = new LinkedHashMap<>();
        for (Iterator<String> each = list(field).iterator(); each.hasNext(); ) {
            map.put(each.next(), each.next());
        }
        return map;
    }

    @SuppressWarnings("EnumOrdinal") // Both ends come from one jar.
    public byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(type.ordinal());
            out.writeByte(fields.size());
            for (Map.Entry<Field, String> field : fields.entrySet()) {
                byte[] text = field.getValue().getBytes(UTF_8);
                out.writeByte(field.getKey().ordinal());
                out.writeInt(text.length);
                out.write(text);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Reads one packet and no more, or returns null at the end of the stream. */
    public static @Nullable Packet read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        int type = in.read();
        if (type < 0) {
            return null;
        }
        Packet packet = new Packet(TYPES[below(TYPES.length, type)]);
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            Field field = FIELDS[below(FIELDS.length, in.readUnsignedByte())];
            byte[] text = new byte[below(Integer.MAX_VALUE, in.readInt())];
            in.readFully(text);
            packet.with(field, new String(text, UTF_8));
        }
        return packet;
    }

    private static int below(int limit, int value) throws IOException {
        if (value < 0 || value >= limit) {
            throw new IOException("a packet is damaged");
        }
        return value;
    }
}
