package dev.salvo.internal.os;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What turns one set of variables into another. */
public record VariableChanges(Map<String, String> set, List<String> removed) {
    public static VariableChanges between(Map<String, String> before, Map<String, String> after) {
        Map<String, String> set = new HashMap<>();
        for (Map.Entry<String, String> variable : after.entrySet()) {
            if (!variable.getValue().equals(before.get(variable.getKey()))) {
                set.put(variable.getKey(), variable.getValue());
            }
        }
        List<String> removed = new ArrayList<>();
        for (String name : before.keySet()) {
            if (!after.containsKey(name)) {
                removed.add(name);
            }
        }
        return new VariableChanges(set, removed);
    }
}
