package dev.salvo.internal.os;

import java.nio.file.Path;

/**
 * A file that a user has named.
 *
 * @param origin where the user was, and so where a relative path starts
 * @param given the path as the user wrote it, which messages repeat
 */
public record NamedFile(Environment origin, Path given) {
    /** The path must be absolute. */
    public static NamedFile of(Path path) {
        return new NamedFile(Environment.ofThisProcess(), path);
    }

    /** The absolute path, by which it is opened. */
    public Path path() {
        return origin.resolve(given);
    }

    @Override
    public String toString() {
        return given.toString();
    }
}
