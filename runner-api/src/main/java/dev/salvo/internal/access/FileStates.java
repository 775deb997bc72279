package dev.salvo.internal.access;

import dev.salvo.internal.protocol.files.FileStamp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Inputs that are listed anew at each look, so that a file which joins or leaves them counts as changed. */
public final class FileStates implements Inputs {
    private static final String ABSENT = "absent";

    private final Supplier<Collection<Path>> files;
    private final Map<String, String> before;

    public FileStates(Supplier<Collection<Path>> files) {
        this.files = files;
        this.before = look();
    }

    @Override
    public Map<String, String> changes() {
        Map<String, String> now = look();
        before.keySet().forEach(path -> now.putIfAbsent(path, ABSENT));
        now.entrySet().removeIf(file -> file.getValue().equals(before.getOrDefault(file.getKey(), ABSENT)));
        return now;
    }

    private Map<String, String> look() {
        Map<String, String> states = new HashMap<>();
        for (Path file : files.get()) {
            try {
                states.put(file.toString(), FileStamp.of(file));
            } catch (IOException gone) {
                states.put(file.toString(), ABSENT);
            }
        }
        return states;
    }
}
