package dev.salvo.internal.agent.scan;

import dev.salvo.internal.wire.Decoder;
import dev.salvo.internal.wire.Encoder;
import dev.salvo.internal.wire.Level;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest level at which a script gives its true result. One that could be shared is called plain.
 *
 * @param why the reason, for the report
 * @param retire why its agent must retire afterwards, for what no later check could see; or null
 * @param opensFiles whether it can open a file or any other descriptor
 */
public record Verdict(Level level, String why, @Nullable String retire, boolean opensFiles) {
    public static final Verdict PLAIN = new Verdict(Level.SHARED, "it touches no JVM-wide state", null, false);

    public Verdict(Level level, String why, @Nullable String retire) {
        this(level, why, retire, true);
    }

    public static Verdict exclusive(String why) {
        return new Verdict(Level.EXCLUSIVE, why, null);
    }

    public static Verdict fresh(String why) {
        return new Verdict(Level.FRESH, why, null);
    }

    /** The stricter of the two, with this one's reason if they are equal. */
    public Verdict and(Verdict other) {
        Verdict stricter = other.level.compareTo(level) > 0 ? other : this;
        return new Verdict(
                stricter.level, stricter.why, retire != null ? retire : other.retire, opensFiles || other.opensFiles);
    }

    public void encode(Encoder out) {
        out.putEnum(level).putString(why).putOptional(retire).putBoolean(opensFiles);
    }

    public static Verdict decode(Decoder in) {
        return new Verdict(in.getEnum(Level.values()), in.getString(), in.getOptional(), in.getBoolean());
    }
}
