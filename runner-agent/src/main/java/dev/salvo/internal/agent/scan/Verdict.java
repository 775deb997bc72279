package dev.salvo.internal.agent.scan;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import dev.salvo.internal.wire.Level;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest level at which a script gives its true result. One that could be shared is called plain.
 *
 * @param why the reason, for the report
 * @param retire why its agent must retire afterwards, for what no later check could see; or null
 */
public record Verdict(Level level, String why, @Nullable String retire, Set<Trait> traits) {
    public static final Verdict PLAIN = new Verdict(Level.SHARED, "it touches no JVM-wide state", null, Set.of());

    /** What a script may do, apart from what decides its level. */
    public enum Trait {
        /** It can open a file or any other descriptor. */
        OPENS_FILES,
        /** It lets child processes inherit its streams. */
        INHERITS_STREAMS,
        /** It can tell that its JVM has not compiled it: by the command line, or by the threads that javac starts. */
        NEEDS_REAL_LAUNCHER
    }

    public Verdict(Level level, String why, @Nullable String retire) {
        this(level, why, retire, Set.of(Trait.OPENS_FILES));
    }

    public static Verdict exclusive(String why) {
        return new Verdict(Level.EXCLUSIVE, why, null);
    }

    public static Verdict fresh(String why) {
        return new Verdict(Level.FRESH, why, null);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    Verdict with(Trait trait) {
        return and(new Verdict(level, why, retire, Set.of(trait)));
    }

    /** The stricter of the two, with this one's reason if they are equal. */
    public Verdict and(Verdict other) {
        Verdict stricter = other.level.compareTo(level) > 0 ? other : this;
        Set<Trait> both = new HashSet<>(traits);
        both.addAll(other.traits);
        return new Verdict(stricter.level, stricter.why, retire != null ? retire : other.retire, both);
    }

    public void encode(Encoder out) {
        out.putEnum(level).putString(why).putOptional(retire).putInt(traits.size());
        traits.forEach(out::putEnum);
    }

    public static Verdict decode(Decoder in) {
        return new Verdict(
                in.getEnum(Level.values()),
                in.getString(),
                in.getOptional(),
                Set.copyOf(in.getList(each -> each.getEnum(Trait.values()))));
    }
}
