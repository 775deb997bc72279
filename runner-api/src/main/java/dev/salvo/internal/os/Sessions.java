package dev.salvo.internal.os;

import dev.salvo.internal.protocol.ProcessTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts processes in a session of their own. The terminal's signals do not reach one, and all that it starts can be signalled
 * as one group. Java cannot do this, and macOS has no {@code setsid}, but it has Perl.
 */
public final class Sessions {
    private static final @Nullable String SETSID = ProcessTable.PORTABLE ? null : Platform.findTool("setsid");
    private static final @Nullable String PERL = SETSID != null ? null : Platform.findTool("perl");

    /** Perl would act on these variables, or macOS would remove them from a program of its own, so they pass under other names. */
    private static final List<String> HELD_PREFIXES = List.of("PERL", "VERSIONER_", "DYLD_", "LD_");

    private static final String HELD = "SALVO_HELD_";

    /** Its first argument names the signals that are no longer to be ignored. */
    private static final String SCRIPT = """
            require POSIX; POSIX::setsid();
            $SIG{$_} = 'DEFAULT' for split ' ', shift;
            /^(PERL|VERSIONER_)/ and delete $ENV{$_} for keys %ENV;
            /^SALVO_HELD_(.*)/s and $ENV{$1} = delete $ENV{$_} for keys %ENV;
            exec {$ARGV[0]} @ARGV;
            print STDERR "salvo: cannot run $ARGV[0]: $!\\n";
            exit($!{ENOENT} ? 127 : 126);
            """;

    private Sessions() {}

    /** Changes the builder, whose command and variables must be final. Returns false if this system has no means to. */
    static boolean detach(ProcessBuilder builder) {
        return detach(builder, "");
    }

    /** The same, and it undoes the ignoring of signals by {@code nohup} or {@code &}, which a daemon's jobs would inherit. */
    public static boolean detachDaemon(ProcessBuilder builder) {
        if (SETSID != null && Platform.succeeds("env", "--default-signal", "true")) {
            prepend(builder, List.of("env", "--default-signal"));
        }
        return detach(builder, "HUP INT QUIT TERM PIPE TSTP");
    }

    private static boolean detach(ProcessBuilder builder, String signals) {
        if (SETSID != null) {
            prepend(builder, List.of(SETSID));
        } else if (PERL != null) {
            Map<String, String> variables = builder.environment();
            for (String name : List.copyOf(variables.keySet())) {
                if (HELD_PREFIXES.stream().anyMatch(name::startsWith)) {
                    variables.put(HELD + name, variables.remove(name));
                }
            }
            // It would warn of a locale that is not installed.
            variables.put("PERL_BADLANG", "0");
            prepend(builder, List.of(PERL, "-e", SCRIPT, "--", signals));
        }
        return SETSID != null || PERL != null;
    }

    private static void prepend(ProcessBuilder builder, List<String> words) {
        List<String> command = new ArrayList<>(words);
        command.addAll(builder.command());
        builder.command(command);
    }
}
