package dev.salvo.internal.testing.maven.observer;

import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The files that a build read, listed, looked for or wrote, by the part that they play in it. */
public record BuildFiles(Map<Role, FileSnapshot> byRole) {
    public static final BuildFiles NONE = new BuildFiles(Map.of());

    /** What a file is to a build. */
    public enum Role {
        /** A part of the JDK or of Maven, or a release in the local repository. A running Maven may remember it. */
        INSTALLED,
        /** Anything else that a running Maven may remember: what it reads between goals, such as POMs and settings, and jars. */
        SETUP,
        /** What goals read anew in each build. */
        SOURCE,
        /** What the build wrote, and all else in its output folders. */
        OUTPUT
    }

    public FileSnapshot all() {
        return of(Role.values());
    }

    /** If one of these changes, a Maven that has built before cannot be trusted to notice. */
    public BuildFiles remembered() {
        return new BuildFiles(Map.of(Role.INSTALLED, of(Role.INSTALLED), Role.SETUP, of(Role.SETUP)));
    }

    /** The files that a person may edit. */
    public FileSnapshot editable() {
        return of(Role.SETUP, Role.SOURCE);
    }

    /** The files that the build made, as it left them. */
    public FileSnapshot outputs() {
        return of(Role.OUTPUT);
    }

    public BuildFiles plus(Role role, FileSnapshot more) {
        return plus(new BuildFiles(Map.of(role, more)));
    }

    /** Where both have asked the same question, this one's answer stays. */
    public BuildFiles plus(BuildFiles later) {
        Map<Role, FileSnapshot> joined = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            joined.put(role, of(role).plus(later.of(role)));
        }
        return new BuildFiles(joined);
    }

    private FileSnapshot of(Role... roles) {
        return new FileSnapshot(Arrays.stream(roles)
                .flatMap(role -> byRole.getOrDefault(role, FileSnapshot.EMPTY).answers().stream())
                .toList());
    }

    public void encode(Encoder out) {
        for (Role role : Role.values()) {
            of(role).encode(out);
        }
    }

    public static BuildFiles decode(Decoder in) {
        Map<Role, FileSnapshot> byRole = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            byRole.put(role, FileSnapshot.decode(in));
        }
        return new BuildFiles(byRole);
    }
}
