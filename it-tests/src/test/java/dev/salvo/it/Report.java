package dev.salvo.it;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;

/** A report, read as any user's program would read it. */
record Report(JsonObject json) {

    static Report parse(String text) {
        return new Report(JsonParser.parseString(text).getAsJsonObject());
    }

    JsonObject row(int index) {
        return json.getAsJsonArray("results").get(index).getAsJsonObject();
    }

    /** One field of every row, as text or null. */
    List<String> column(String field) {
        List<String> values = new ArrayList<>();
        for (JsonElement row : json.getAsJsonArray("results")) {
            JsonElement value = row.getAsJsonObject().get(field);
            values.add(value.isJsonNull() ? null : value.getAsString());
        }
        return values;
    }
}
