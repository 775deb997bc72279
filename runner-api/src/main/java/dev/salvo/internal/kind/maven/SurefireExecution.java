package dev.salvo.internal.kind.maven;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.protocol.Decoder;
import dev.salvo.internal.protocol.Encoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One execution of Surefire in one module. It has either a fork that Salvo can start, or a reason to be handed over. */
final class SurefireExecution {
    private static final Pattern PROVIDERS = Pattern.compile(
            "org\\.apache\\.maven\\.surefire\\.[a-z4]+\\.(JUnitPlatform|JUnit4|JUnitCore|TestNG)Provider");

    /** Options of which two JVMs cannot have the same at once: a debugger's port, or a file that each would overwrite. */
    private static final Pattern FOR_ONE_JVM = Pattern.compile(
            "-agentlib:jdwp.*|-Xrunjdwp.*|-Dcom\\.sun\\.management\\.jmxremote\\.port=.*|-javaagent:.*(append=false|output=tcpserver).*");

    private final Packet description;
    private final Map<String, String> parameters;
    private final @Nullable ForkCommand fork;
    private final boolean numbered;

    private SurefireExecution(Packet description, @Nullable ForkCommand fork) {
        this.description = description;
        this.parameters = description.map(Field.PARAMETERS);
        this.fork = fork;
        this.numbered = fork != null && (fork.usesNumber() || !allReports().equals(reports(1)));
    }

    /** Takes the extension's description, and the environment that Maven was started with. */
    static SurefireExecution of(Packet description, Map<String, String> environment) {
        if (description.get(Field.REASON) != null) {
            return new SurefireExecution(description, null);
        }
        try {
            ForkCommand fork = ForkRecording.read(
                    Path.of(description.text(Field.RECORDING)), description.text(Field.JAVA), environment);
            if (PROVIDERS.matcher(fork.provider()).matches()) {
                return new SurefireExecution(description, fork);
            }
            description.with(Field.REASON, "Salvo does not know the provider " + fork.provider());
        } catch (IOException | RuntimeException e) {
            description.with(Field.REASON, "its fork could not be recorded: " + ErrorMessages.explain(e));
        }
        return new SurefireExecution(description, null);
    }

    SurefireExecution narrowedTo(Collection<String> classes, @Nullable String methods) {
        return new SurefireExecution(description, fork().narrowedTo(classes, methods));
    }

    /** What its job is called, if it is one job. */
    String name() {
        return description.text(Field.MODULE) + "@" + description.text(Field.EXECUTION);
    }

    int modulePosition() {
        return Integer.parseInt(description.text(Field.POSITION));
    }

    Path moduleFolder() {
        return Path.of(description.text(Field.FOLDER));
    }

    /** Tells this recording from all others. */
    String id() {
        return description.text(Field.RECORDING);
    }

    /** The number by which Maven knows it, for handing it over. */
    String step() {
        return description.text(Field.STEP);
    }

    boolean isHandedOver() {
        return fork == null;
    }

    String whyHandedOver() {
        return description.text(Field.REASON);
    }

    /** Whether it has nothing to run unless the user names classes. */
    boolean isEmpty() {
        return description.is(Field.EMPTY);
    }

    ForkCommand fork() {
        return requireNonNull(fork);
    }

    /** Why its settings need all classes in one fork, or null. */
    @Nullable
    String whyUnsplit() {
        for (String option : fork().command()) {
            if (hasOneFork() && FOR_ONE_JVM.matcher(option).matches()) {
                return "its argLine has " + option;
            }
        }
        return description.get(Field.UNSPLIT);
    }

    /** Whether its forks need numbers that differ. */
    boolean isNumbered() {
        return numbered;
    }

    /** Whether Maven would run all its classes in a single fork. */
    boolean hasOneFork() {
        return parameter("forkCount").trim().equals("1") && is("reuseForks");
    }

    /** The one report that Surefire would write for all classes, or null if each has its own. */
    @Nullable
    String commonReport() {
        return fork().provider().endsWith("TestNGProvider")
                        && hasOneFork()
                        && fork().candidates().size() > 1
                ? "TestSuite"
                : null;
    }

    boolean isAtLeast(String version) {
        // Each part of a known version has one digit.
        return description.text(Field.VERSION).compareTo(version) >= 0;
    }

    /** Empty if it is unset, or this version of Surefire lacks it. */
    String parameter(String name) {
        return requireNonNull(parameters.get(name), name);
    }

    boolean is(String name) {
        return parameter(name).equals("true");
    }

    int number(String name) {
        return Integer.parseInt(parameter(name));
    }

    Path reports(int forkNumber) {
        return Path.of(parameter("reportsDirectory")
                .replaceAll("\\$\\{surefire\\.(fork|thread)Number}", Integer.toString(forkNumber)));
    }

    /** The folder that holds the reports of every fork. */
    Path allReports() {
        return Path.of(parameter("reportsDirectory").replaceFirst("/[^/]*\\$\\{.*", ""));
    }

    /** Whether the two must take turns, as they do under Maven, because they use the same folders. */
    boolean conflictsWith(SurefireExecution other) {
        return !equals(other)
                && (moduleFolder().equals(other.moduleFolder()) || allReports().equals(other.allReports()));
    }

    void encode(Encoder out) {
        out.putBytes(description.encode()).putBoolean(fork != null);
        if (fork != null) {
            fork.encode(out);
        }
    }

    static SurefireExecution decode(Decoder in) {
        try {
            Packet description = requireNonNull(Packet.read(new ByteArrayInputStream(in.getBytes())));
            return new SurefireExecution(description, in.getBoolean() ? ForkCommand.decode(in) : null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
