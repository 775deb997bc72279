package dev.salvo.internal.testing.maven;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.maven.protocol.BuildEvents;
import dev.salvo.internal.maven.protocol.ExecutionReport;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.ErrorMessages;
import dev.salvo.internal.os.Locales;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.plan.CoveragePlan;
import dev.salvo.internal.testing.plan.TestExecution;
import dev.salvo.internal.testing.surefire.ForkSpec;
import dev.salvo.internal.testing.surefire.SurefireExecution;
import dev.salvo.internal.testing.surefire.SurefireSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers what the extension says during one build, and turns its executions into those of a plan. */
final class BuildReport implements BuildEvents {
    private static final Pattern PROVIDERS = Pattern.compile(
            "org\\.apache\\.maven\\.surefire\\.[a-z4]+\\.(JUnitPlatform|JUnit4|JUnitCore|TestNG)Provider");

    private final Map<String, String> environment;
    private final Consumer<List<TestExecution>> onModule;
    private final List<TestExecution> executions = new ArrayList<>();
    private final Map<Path, Path> coverageFiles = new HashMap<>();
    private final Set<String> coverageGoals = new TreeSet<>();
    private boolean loaded;
    private boolean runsTestsInMaven;
    private @Nullable String whyUnsupported;
    private @Nullable List<String> followers;
    private boolean failed;
    private boolean broke;
    private boolean skipsTests;
    private @Nullable String whyUnrepeatable;
    private @Nullable String whyNewerVersions;
    private boolean expiresDaily;

    /** The environment is the one that Maven was started with. */
    BuildReport(Map<String, String> environment, Consumer<List<TestExecution>> onModule) {
        this.environment = environment;
        this.onModule = onModule;
    }

    @Override
    public void loaded() {
        loaded = true;
    }

    @Override
    public void unsupported(String why) {
        whyUnsupported = why;
    }

    @Override
    public void coverageFile(String moduleFolder, String file) {
        coverageFiles.putIfAbsent(Path.of(moduleFolder).resolve(file).normalize(), Path.of(moduleFolder));
    }

    @Override
    public void coverageGoal(String name) {
        coverageGoals.add(name);
    }

    @Override
    public void moduleBuilt(List<ExecutionReport> reports) {
        List<TestExecution> module = reports.stream().map(this::executionOf).toList();
        executions.addAll(module);
        runsTestsInMaven |= reports.stream().anyMatch(report -> report.inMavensJvm);
        onModule.accept(module);
    }

    @Override
    public void built(List<String> goals, boolean skips, @Nullable String unrepeatable) {
        followers = goals;
        skipsTests = skips;
        whyUnrepeatable = unrepeatable;
    }

    @Override
    public void askedForVersions(@Nullable String whyAnyTime) {
        expiresDaily = true;
        whyNewerVersions = whyAnyTime;
    }

    @Override
    public void buildFailed(boolean ordinary) {
        failed = true;
        broke = !ordinary;
    }

    private TestExecution executionOf(ExecutionReport report) {
        SurefireSettings settings = new SurefireSettings(report.surefireVersion, report.parameters);
        String why = Objects.requireNonNullElse(report.whyHandedOver, "its own patterns match no class");
        SurefireExecution inForks = null;
        if (report.whyHandedOver == null && report.recording != null) {
            try {
                ForkSpec fork = ForkRecording.read(Path.of(report.recording), report.java, environment);
                why = "Salvo does not know the provider " + fork.provider();
                if (PROVIDERS.matcher(fork.provider()).matches()) {
                    why = "";
                    inForks = new SurefireExecution(
                            settings, fork, report.whyUnsplit != null ? report.whyUnsplit : report.whyTied);
                }
            } catch (IOException | RuntimeException e) {
                why = "its fork could not be recorded: " + ErrorMessages.explain(e);
            }
        }
        return new TestExecution(
                TestId.ofExecution(report.module, report.execution),
                report.position,
                Path.of(report.moduleFolder),
                List.of(Path.of(settings.text("testClassesDirectory"))),
                settings.allReports(),
                new TestExecution.ByTool(
                        report.plugin, why, report.classes, report.whyUnsplit, report.stopsEarly, true),
                inForks);
    }

    CoveragePlan coverage() {
        return new CoveragePlan(coverageFiles, List.copyOf(coverageGoals));
    }

    boolean isLoaded() {
        return loaded;
    }

    boolean isBuilt() {
        return followers != null;
    }

    /** Whether Maven has said how the build ended. One that does not stay warm says nothing of a failure, and exits. */
    boolean isOver() {
        return isBuilt() || failed;
    }

    /** Whether the build has passed, or has failed for a fault of the project's that a goal has found. */
    boolean endedAsUsual() {
        return isOver() && !broke;
    }

    /** Why the extension could not do what was asked, or null. */
    @Nullable
    String whyUnsupported() {
        return whyUnsupported;
    }

    /** Modules may be built in parallel, and report in any order. */
    List<TestExecution> executions() {
        return executions.stream()
                .sorted(Comparator.comparingInt(TestExecution::position))
                .toList();
    }

    List<String> followers() {
        return requireNonNull(followers);
    }

    boolean skipsTests() {
        return skipsTests;
    }

    @Nullable
    String whyUnrepeatable() {
        return whyUnrepeatable;
    }

    /** Why a repository may be asked for new versions in any build, or null. */
    @Nullable
    String whyNewerVersions() {
        return whyNewerVersions;
    }

    boolean runsTestsInMaven() {
        return runsTestsInMaven;
    }

    /** When Maven would next ask a repository for new versions. */
    Instant expiry() {
        ZoneId zone = expiresDaily ? Locales.zoneOf(Environment.of(Path.of("/"), environment)) : null;
        return zone == null
                ? Instant.ofEpochMilli(Long.MAX_VALUE)
                : LocalDate.now(zone).plusDays(1).atStartOfDay(zone).toInstant();
    }
}
