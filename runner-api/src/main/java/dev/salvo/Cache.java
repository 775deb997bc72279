package dev.salvo;

import dev.salvo.internal.job.CacheArea;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.Platform;
import dev.salvo.internal.os.TempFolder;
import java.io.IOException;
import java.nio.file.Path;

/** The folder of compiled scripts and remembered durations. Deleting it loses nothing but time. */
public final class Cache {
    private Cache() {}

    /** Returns {@code $SALVO_CACHE_DIR}, else {@code salvo} in the platform's user cache folder. It may not exist. */
    public static Path directory() {
        return Platform.cacheDirectory();
    }

    /**
     * Deletes what Salvo keeps in {@link #directory()}. Files of others stay, should the folder hold any.
     *
     * @throws SalvoException if something could not be deleted
     */
    public static void clean() {
        for (CacheArea area : CacheArea.values()) {
            try {
                TempFolder.deleteTree(area.in(directory()));
            } catch (IOException e) {
                throw new SalvoException("cannot clean the cache: " + ErrorMessages.describe(e));
            }
        }
    }
}
