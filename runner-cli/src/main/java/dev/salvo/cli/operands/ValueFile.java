package dev.salvo.cli.operands;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.SalvoException;
import dev.salvo.internal.os.NamedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values that follow {@code ::::}, each as soon as it has arrived. Unlike a script's, their encoding is never
 * guessed: a value that changed on its way would name another file.
 */
final class ValueFile implements AutoCloseable {
    private static final int MAX_BYTES = 64 << 20;
    private static final int BUFFER = 8192;

    private final InputStream in;
    private final String name;
    private final boolean owned;
    private final char separator;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private @Nullable CharsetDecoder decoder;
    private long bytesRead;
    private int separators;
    private boolean begun;
    private boolean ended;

    /** The values of a file whose lines end in CR alone, which shows only at its end. */
    private Iterator<String> afterReturns = Collections.emptyIterator();

    private ValueFile(InputStream in, String name, boolean owned, boolean nulSeparated) {
        this.in = in;
        this.name = name;
        this.owned = owned;
        this.separator = nulSeparated ? '\0' : '\n';
    }

    /** The stream is left open. */
    static ValueFile of(InputStream in, String name, boolean nulSeparated) {
        return new ValueFile(in, name, false, nulSeparated);
    }

    static ValueFile open(NamedFile file, boolean nulSeparated) {
        try {
            return new ValueFile(Files.newInputStream(file.path()), file.toString(), true, nulSeparated);
        } catch (NoSuchFileException e) {
            throw new SalvoException("cannot read " + file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new SalvoException("cannot read " + file + ": permission denied");
        } catch (IOException e) {
            throw new SalvoException("cannot read " + file + ": " + e.getMessage());
        }
    }

    String name() {
        return name;
    }

    /** The next value, or null at the end. An empty line is an empty value, as in GNU parallel, so that paired lists stay in step. */
    @Nullable
    String next() {
        if (afterReturns.hasNext()) {
            return afterReturns.next();
        }
        StringBuilder value = new StringBuilder();
        int c;
        while ((c = read("value")) >= 0 && c != separator) {
            value.append((char) c);
        }
        if (c < 0 && value.isEmpty()) {
            return null;
        } else if (separator == '\0') {
            return value.toString();
        }
        if (!value.isEmpty() && value.charAt(value.length() - 1) == '\r') {
            value.setLength(value.length() - 1);
        }
        if (separators > 0) {
            return value.toString();
        }
        afterReturns = List.of(value.toString().split("\r", -1)).iterator();
        return afterReturns.next();
    }

    /** All of it, for a format whose values may span lines. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int c; (c = read("line")) >= 0; ) {
            text.append((char) c);
        }
        return text.toString();
    }

    @Override
    public void close() {
        try {
            if (owned) {
                in.close();
            }
        } catch (IOException e) {
            // It was only read.
        }
    }

    /** The next character, or -1. An error counts its place in the given unit. */
    private int read(String unit) {
        if (!chars.hasRemaining() && !decodeMore(unit)) {
            return -1;
        }
        char c = chars.get();
        if (!begun) {
            begun = true;
            if (c == '\uFEFF') {
                return read(unit);
            }
        }
        if (c == separator) {
            separators++;
        } else if (c == '\0') {
            throw new SalvoException(
                    name + " holds a NUL character. Use -0 if that separates the values, or else save it as UTF-8.");
        }
        return c;
    }

    /** What comes before a malformed byte is handed out first, so that the error has the right place. */
    private boolean decodeMore(String unit) {
        CharsetDecoder text = decoder != null ? decoder : sniff();
        decoder = text;
        while (true) {
            boolean malformed = text.decode(bytes, chars.clear(), ended).isError();
            if (chars.flip().hasRemaining()) {
                return true;
            } else if (malformed) {
                throw new SalvoException(unit + " " + (separators + 1) + " of " + name + " is not valid "
                        + text.charset() + ". Save or convert the list as UTF-8.");
            } else if (ended) {
                return false;
            }
            readBytes();
        }
    }

    private CharsetDecoder sniff() {
        // A lone first byte is waited on only if it may begin a mark, since it could be a whole value.
        while (!ended && (bytes.remaining() == 0 || (bytes.remaining() == 1 && bytes.get(0) < 0))) {
            readBytes();
        }
        int start = bytes.remaining() < 2 ? 0 : bytes.getChar(0);
        return (start == 0xfeff || start == 0xfffe ? UTF_16 : UTF_8).newDecoder();
    }

    private void readBytes() {
        bytes.compact();
        try {
            int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytesRead += Math.max(0, count);
            bytes.position(bytes.position() + Math.max(0, count)).flip();
        } catch (IOException e) {
            throw new SalvoException("cannot read " + name + ": " + e.getMessage());
        }
        if (bytesRead > MAX_BYTES) {
            throw new SalvoException(name + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
    }
}
