package dev.salvo.internal.agent.isolation;

import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import dev.salvo.internal.protocol.IsolationLevel;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lowest isolation level at which a script gives the result of a JVM of its own. A script that could share an
 * agent is called plain.
 *
 * @param why the reason, for the report
 * @param retire why its agent must retire afterwards, for what no later check could see; or null
 */
public record ScanResult(
        IsolationLevel level, String why, @Nullable String retire, Set<Trait> traits) {
    public static final ScanResult PLAIN =
            new ScanResult(IsolationLevel.SHARED, "it touches no JVM-wide state", null, Set.of());

    /** What a script may do, apart from what decides its level. */
    public enum Trait {
        /** It can open a file or any other descriptor. */
        OPENS_FILES,
        /** It lets child processes inherit its streams. */
        INHERITS_STREAMS,
        /**
         * It could notice that it was compiled elsewhere, from the command line or from the lack of javac's threads.
         */
        NEEDS_REAL_LAUNCHER
    }

    public ScanResult(IsolationLevel level, String why, @Nullable String retire) {
        this(level, why, retire, Set.of(Trait.OPENS_FILES));
    }

    public static ScanResult exclusive(String why) {
        return new ScanResult(IsolationLevel.EXCLUSIVE, why, null);
    }

    public static ScanResult fresh(String why) {
        return new ScanResult(IsolationLevel.FRESH, why, null);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    ScanResult with(Trait trait) {
        return and(new ScanResult(level, why, retire, Set.of(trait)));
    }

    /** The stricter of the two, with this one's reason if they are equal. */
    public ScanResult and(ScanResult other) {
        ScanResult stricter = other.level.compareTo(level) > 0 ? other : this;
        Set<Trait> both = new HashSet<>(traits);
        both.addAll(other.traits);
        return new ScanResult(stricter.level, stricter.why, retire != null ? retire : other.retire, both);
    }

    public void encode(Encoder out) {
        out.putEnum(level).putString(why).putOptional(retire).putInt(traits.size());
        traits.forEach(out::putEnum);
    }

    public static ScanResult decode(Decoder in) {
        return new ScanResult(
                in.getEnum(IsolationLevel.values()),
                in.getString(),
                in.getOptional(),
                Set.copyOf(in.getList(each -> each.getEnum(Trait.values()))));
    }
}
