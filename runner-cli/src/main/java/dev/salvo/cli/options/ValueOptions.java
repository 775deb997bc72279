package dev.salvo.cli.options;

import java.util.List;

/** How the values after {@code :::} and the arguments after {@code --} reach the jobs. */
public final class ValueOptions {
    public static final Flag PASSTHROUGH =
            Flag.of("passthrough-arguments P", "", "put the arguments after -- at {1}, {@} and {*}");
    public static final Flag REPLACE = Flag.of("replace", "", "put values at {}, {.}, {/}, {//}, {/.}, {1}, {2}...")
            .excluding(PASSTHROUGH);
    public static final Flag NULL = Flag.of("null 0", "", "values from :::: end in NUL, not in a newline");

    public static final Group GROUP = new Group("Values", List.of(REPLACE, NULL, PASSTHROUGH));

    private ValueOptions() {}
}
