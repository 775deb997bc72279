package dev.salvo.cli.options;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Options that the help lists under one heading. */
public record Group(String title, List<Flag> flags) {
    public Group without(Flag... unfit) {
        Set<Flag> gone = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(gone, unfit);
        return new Group(
                title, flags.stream().filter(flag -> !gone.contains(flag)).toList());
    }
}
