package dev.salvo.internal.output;

import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Locales;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** Writes times in the caller's time zone and language. A formatter is slow to load, so it is made on first use. */
public final class Timestamps {
    private final @Nullable DateTimeFormatter chosen;
    private final Environment caller;
    private @Nullable DateTimeFormatter format;

    Timestamps(@Nullable DateTimeFormatter chosen, Environment caller) {
        this.chosen = chosen;
        this.caller = caller;
    }

    Timestamps forCaller(Environment other) {
        return new Timestamps(chosen, other);
    }

    synchronized String of(Instant time) {
        if (format == null) {
            format = (chosen != null
                            ? chosen.withLocale(Locales.forFormats(caller))
                            : DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS"))
                    .withZone(Locales.zoneOf(caller));
        }
        return format.format(time);
    }
}
