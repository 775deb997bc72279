package dev.salvo.cli.records;

import com.google.gson.stream.JsonWriter;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.RunFailedException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code --report}: one row for each job, in input order. Fields may be added, and never removed or retyped. */
public record ReportWriter(AtomicFile file) implements Listener {
    private static final int VERSION = 1;

    /** A constant as reports spell it, such as {@code timed-out}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public void ended(@Nullable RunFailedException error, List<Result> results) {
        file.write(writer -> {
            JsonWriter json = new JsonWriter(writer);
            json.setIndent("  ");
            json.beginObject()
                    .name("version")
                    .value(VERSION)
                    .name("exitCode")
                    .value(error == null ? 0 : error.exitCode());
            json.name("results").beginArray();
            for (Result result : results) {
                row(json, result);
            }
            json.endArray().endObject();
            writer.write('\n');
        });
    }

    private static void row(JsonWriter json, Result result) throws IOException {
        Result.Isolation isolation = result.isolation();
        json.beginObject().name("index").value(result.index()).name("name").value(result.name());
        json.name("source").value(result.source()).name("arguments").beginArray();
        for (String argument : result.arguments()) {
            json.value(argument);
        }
        json.endArray().name("status").value(word(result.status()));
        json.name("exitCode").value(result.status() == Result.Status.SKIPPED ? null : (Integer) result.exitCode());
        json.name("signal").value(result.signal()).name("reason").value(result.reason());
        json.name("isolation").value(isolation == null ? null : word(isolation));
        json.name("isolationReason").value(result.isolationReason()).name("pid").value(result.pid());
        json.name("attempts").value(result.attempts()).name("cached").value(result.cached());
        json.name("startedAt").value(Objects.toString(result.startedAt(), null));
        json.name("seconds")
                .value(BigDecimal.valueOf(result.duration().toNanos() / 1000, 6))
                .endObject();
    }
}
