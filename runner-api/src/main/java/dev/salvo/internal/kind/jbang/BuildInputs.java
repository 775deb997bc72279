package dev.salvo.internal.kind.jbang;

import dev.salvo.internal.access.Inputs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The files that a build read, by the stamps that it took of them. */
final class BuildInputs implements Inputs {
    private volatile List<Stamp> stamps = List.of();

    void fillIn(List<Stamp> ofBuild) {
        stamps = ofBuild.stream()
                .filter(stamp -> stamp.kind() != Stamp.Kind.VARIABLE && stamp.kind() != Stamp.Kind.DEADLINE)
                .toList();
    }

    @Override
    public Map<String, String> changes() {
        Map<String, String> changes = new HashMap<>();
        for (Stamp stamp : stamps) {
            String now = stamp.valueNow(Map.of());
            if (!now.equals(stamp.value())) {
                changes.put(stamp.subject(), now);
            }
        }
        return changes;
    }
}
