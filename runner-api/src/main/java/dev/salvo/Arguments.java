package dev.salvo;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/** Checks numbers and times where they are given, since a bad one would otherwise fail much later, on another thread. */
final class Arguments {
    private Arguments() {}

    static int atLeast(int least, int value, String what) {
        if (value < least) {
            throw new SalvoException(what + " must be at least " + least + ", not " + value);
        }
        return value;
    }

    static Duration positive(Duration time, String what) {
        if (requireNonNull(time, what + " is null").isNegative() || time.isZero()) {
            throw new SalvoException(what + " must be more than zero");
        }
        return time;
    }

    static Duration notNegative(Duration time, String what) {
        if (requireNonNull(time, what + " is null").isNegative()) {
            throw new SalvoException(what + " cannot be negative");
        }
        return time;
    }
}
