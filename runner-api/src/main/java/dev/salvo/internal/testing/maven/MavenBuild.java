package dev.salvo.internal.testing.maven;

import static java.util.Objects.requireNonNull;

import dev.salvo.SalvoException;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.kind.call.Caller;
import dev.salvo.internal.maven.protocol.BuildRequest;
import dev.salvo.internal.maven.protocol.StepRequest;
import dev.salvo.internal.testing.ClassFilter;
import dev.salvo.internal.testing.ReportFolder;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.SuiteReport;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.TestSearch;
import dev.salvo.internal.testing.maven.observer.BuildFiles;
import dev.salvo.internal.testing.plan.Build;
import dev.salvo.internal.testing.plan.BuildStep;
import dev.salvo.internal.testing.plan.ChosenClasses;
import dev.salvo.internal.testing.plan.TestExecution;
import dev.salvo.internal.testing.plan.TestPlan;
import dev.salvo.internal.testing.plan.ToolRequest;
import dev.salvo.internal.testing.plan.ToolVerdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A Maven project. It is run in the first of three ways that works: Maven builds and then waits while Salvo runs the
 * tests; Maven lists the classes, and a second Maven runs the build with the chosen ones; or the whole build is one job.
 */
public final class MavenBuild implements Build {
    private static final String AFTER_TESTS = "mvn after tests";

    private final TestSearch search;
    private final Selection selection;
    private final MavenCommand command;
    private final MavenRequests requests;

    /** The build whose Maven waits, in the first way. */
    private volatile @Nullable HeldBackBuild heldBack;

    private volatile BuildFiles files = BuildFiles.NONE;

    /** The plan, in the other two ways. */
    private volatile @Nullable TestPlan handedOver;

    /** Whether Maven has shown that it loads Salvo's extension. */
    private volatile boolean extensible;

    public MavenBuild(TestSearch search) throws IOException {
        this.search = search;
        this.selection = search.selection();
        this.command = new MavenCommand(search.folder(), selection.build().mavenArguments(), search.context());
        this.requests = new MavenRequests(selection, command.jvmOptions());
    }

    public static boolean isIn(Path folder, List<String> arguments) {
        return Files.isRegularFile(folder.resolve("pom.xml")) || MavenCommand.pomArgument(arguments) != null;
    }

    @Override
    public String tool() {
        return "Maven";
    }

    @Override
    public List<String> jvmOptions() {
        return command.jvmOptions();
    }

    private String phase() {
        return selection.build().verify() ? "verify" : "test";
    }

    @Override
    public TestPlan describe(Consumer<List<TestExecution>> onModule) throws IOException, InterruptedException {
        if (command.remark() != null) {
            search.progress().accept(command.remark());
        }
        BuildRecord record = new BuildRecord(search.cache(), command, selection);
        BuildRecord.Lookup last = selection.build().verify() ? BuildRecord.Lookup.none("") : record.find();
        if (last.plan() != null && !needsMaven(last.plan())) {
            files = last.files();
            last.plan().modules().forEach(onModule);
            return last.plan();
        }
        search.progress().accept("building with Maven" + (last.why().isEmpty() ? "" : ", since " + last.why()));
        if (command.hasOwnExtensions()) {
            return asOneJob("maven.ext.class.path is in use");
        }
        return selection.build().verify() ? list() : holdBack(record, onModule);
    }

    private TestPlan holdBack(BuildRecord record, Consumer<List<TestExecution>> onModule)
            throws IOException, InterruptedException {
        record.markStarted();
        HeldBackBuild build = buildHoldingBack(onModule, () -> false);
        BuildReport report = build.report();
        String obstacle = obstacleIn(build.process(), report);
        if (obstacle != null) {
            record.markUnusable("");
            if (!extensible) {
                return asOneJob(obstacle);
            }
            search.progress().accept("Maven runs the tests itself, since " + obstacle);
            return list();
        }

        List<BuildStep> steps = report.followers().isEmpty()
                ? List.of()
                : List.of(new BuildStep(
                        TestId.ofStep(AFTER_TESTS),
                        AFTER_TESTS,
                        "after the tests, Maven runs " + String.join(", ", report.followers())));

        TestPlan plan =
                new TestPlan(report.executions(), steps, report.skipsTests(), build.serves(), false, report.coverage());
        String why = build.whyMavenIsNeeded();
        if (why != null) {
            record.markUnusable(why);
        } else {
            record.store(plan, files, report.expiry());
        }
        return plan;
    }

    private HeldBackBuild buildHoldingBack(Consumer<List<TestExecution>> onModule, BooleanSupplier stopped)
            throws IOException, InterruptedException {
        HeldBackBuild build =
                HeldBackBuild.run(command, requests.build(BuildRequest.Purpose.HOLD_BACK), search, onModule, stopped);
        heldBack = build;
        files = build.files();
        return build;
    }

    @Override
    public FileSnapshot inputs() {
        return files.editable();
    }

    @Override
    public FileSnapshot outputs() {
        return files.outputs();
    }

    private TestPlan list() throws IOException, InterruptedException {
        BuildReport report = new BuildReport(command.environment(), module -> {});
        MavenProcess process = start(BuildRequest.Purpose.LIST);
        process.awaitBuild(report, () -> false);
        String obstacle = obstacleIn(process, report);
        process.close();
        if (obstacle != null) {
            return asOneJob(obstacle);
        }
        boolean noClasses = report.executions().stream().allMatch(TestExecution::isEmpty);
        if (noClasses && selection.patterns().isEmpty()) {
            return asOneJob("Salvo found no test classes in it");
        }
        TestPlan plan =
                new TestPlan(report.executions(), List.of(), report.skipsTests(), false, true, report.coverage());
        handedOver = plan;
        return plan;
    }

    private MavenProcess start(BuildRequest.Purpose purpose) throws IOException {
        return new MavenProcess(command, requests.build(purpose), List.of("validate"), false, search.context());
    }

    /** Returns why the extension could not do its work, or null. It throws if the build itself has failed. */
    private @Nullable String obstacleIn(MavenProcess process, BuildReport report) {
        extensible = report.isLoaded();
        if (report.whyUnsupported() != null || (!report.isLoaded() && process.exitStatus() == 0)) {
            process.close();
            return Objects.requireNonNullElse(report.whyUnsupported(), "Maven did not load Salvo's extension");
        }
        if (!report.isBuilt()) {
            process.errorLines().forEach(search.progress());
            throw new SalvoException("the Maven build failed in " + command.projectFolder()
                    + (report.isOver() || process.exitStatus() == 0 ? "" : " with exit code " + process.exitStatus()));
        }
        return null;
    }

    /** Whether the user has named a class that only a running Maven can run. */
    private boolean needsMaven(TestPlan plan) throws IOException {
        ChosenClasses chosen = new ChosenClasses(selection.patterns());
        for (List<TestExecution> module : plan.modules()) {
            if (module.stream().anyMatch(TestExecution::isEmpty)
                    && chosen.among(module).stream()
                            .anyMatch(share -> share.execution().inForks() == null)) {
                return true;
            }
        }
        return false;
    }

    /** Salvo's own options are put in Maven's terms, or refused. */
    private TestPlan asOneJob(String why) {
        String refusal = "only Maven can run these tests, since " + why + ". ";
        if (!command.jvmOptions().isEmpty()) {
            throw new SalvoException(refusal + "Give " + command.jvmOptions().get(0) + " in -DargLine instead.");
        }
        if (selection.hasTags() && !extensible) {
            throw new SalvoException(refusal
                    + "Choose the tags with -Dgroups and -DexcludedGroups instead, if the POM leaves those unset.");
        }
        TestPlan plan = TestPlan.ofStep(
                new BuildStep(TestId.ALL, "mvn " + phase(), "the whole build is handed to Maven, since " + why));
        handedOver = plan;
        return plan;
    }

    @Override
    public synchronized void resume(BooleanSupplier stopped) throws IOException, InterruptedException {
        HeldBackBuild last = heldBack;
        if (handedOver != null || (last != null && last.isOpen())) {
            return;
        }
        HeldBackBuild build = buildHoldingBack(module -> {}, stopped);
        if (!build.report().isBuilt()) {
            throw new IOException("Maven had to build again, and failed: "
                    + String.join("\n", build.process().errorLines()));
        }
    }

    @Override
    public ToolVerdict run(ToolRequest request, Caller caller) throws IOException, InterruptedException {
        TestPlan plan = handedOver;
        if (plan == null) {
            return requireNonNull(heldBack)
                    .process()
                    .runStep(requests.step(request.shares().get(0)), caller);
        }
        // Modules that do not depend on a failed one still run their tests.
        List<String> arguments = List.of("--fail-at-end", phase());
        return new MavenProcess(command, requests.run(request, plan.executions()), arguments, false, search.context())
                .runToEnd(caller);
    }

    @Override
    public ToolVerdict run(BuildStep step, Caller caller) throws IOException, InterruptedException {
        if (handedOver == null) {
            return requireNonNull(heldBack).process().runStep(new StepRequest("", ""), caller);
        }
        List<String> arguments = new ArrayList<>(List.of(phase()));
        if (!selection.patterns().isEmpty()) {
            String pattern = new ClassFilter(selection.patterns()).surefirePattern();
            arguments.addAll(List.of("-Dtest=" + pattern, "-Dsurefire.failIfNoSpecifiedTests=false"));
        }
        BuildRequest request = requests.build(BuildRequest.Purpose.RUN);
        request.shard = false;
        ReportFolder folder = ReportFolder.beforeRun(command.projectFolder());
        ToolVerdict verdict = new MavenProcess(command, extensible ? request : null, arguments, false, search.context())
                .runToEnd(caller);
        List<SuiteReport> reports = folder.newReports();
        if (verdict.passed() && !selection.patterns().isEmpty() && reports.isEmpty()) {
            return ToolVerdict.failed("no test matches the patterns");
        }
        return new ToolVerdict(
                Map.of(TestId.ALL, new ToolVerdict.Execution(reports, null, false)),
                verdict.passed(),
                verdict.failure(),
                List.of());
    }

    @Override
    public ToolVerdict runCoverageGoals(Caller caller) throws IOException, InterruptedException {
        return start(BuildRequest.Purpose.COVERAGE).runToEnd(caller);
    }

    @Override
    public void suspend() {
        HeldBackBuild build = heldBack;
        if (build != null) {
            build.release();
        }
    }
}
