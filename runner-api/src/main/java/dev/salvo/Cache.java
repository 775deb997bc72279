package dev.salvo;

import dev.salvo.internal.cache.CacheArea;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.TempFolder;
import java.io.IOException;
import java.nio.file.Path;

/** The cache folder, which holds compiled scripts and test durations. It is safe to delete. */
public final class Cache {
    private Cache() {}

    /** Returns {@code $SALVO_CACHE_DIR}, else {@code salvo} in the platform's user cache folder. It may not exist. */
    public static Path directory() {
        return Environment.ofThisProcess().cacheDirectory();
    }

    /**
     * Deletes Salvo's files in {@link #directory()}, and leaves any others.
     *
     * @throws SalvoException if something could not be deleted
     */
    public static void clean() {
        cleanFolder(directory());
    }

    static void cleanFolder(Path cache) {
        for (CacheArea area : CacheArea.values()) {
            try {
                TempFolder.deleteTree(area.in(cache));
            } catch (IOException e) {
                throw new SalvoException("cannot clean the cache: " + ErrorMessages.describe(e));
            }
        }
    }
}
