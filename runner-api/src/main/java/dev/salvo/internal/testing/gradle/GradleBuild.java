package dev.salvo.internal.testing.gradle;

import dev.salvo.SalvoException;
import dev.salvo.internal.jvm.Debugger;
import dev.salvo.internal.kind.call.Caller;
import dev.salvo.internal.testing.ClassFilter;
import dev.salvo.internal.testing.Coverage;
import dev.salvo.internal.testing.ReportFolder;
import dev.salvo.internal.testing.Selection;
import dev.salvo.internal.testing.SuiteReport;
import dev.salvo.internal.testing.TestId;
import dev.salvo.internal.testing.TestSearch;
import dev.salvo.internal.testing.plan.Build;
import dev.salvo.internal.testing.plan.BuildStep;
import dev.salvo.internal.testing.plan.CoveragePlan;
import dev.salvo.internal.testing.plan.TestExecution;
import dev.salvo.internal.testing.plan.TestPlan;
import dev.salvo.internal.testing.plan.ToolRequest;
import dev.salvo.internal.testing.plan.ToolVerdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A Gradle project. One call of Gradle builds and lists the test classes, and another runs the build with the chosen ones. */
public final class GradleBuild implements Build {
    public static final String TOOL = "Gradle";

    private static final String FAILED_BUILD = "gradle build";

    private final TestSearch search;
    private final Selection selection;
    private final GradleCommand command;
    private volatile TestPlan plan = new TestPlan(List.of(), List.of(), false, false, true, CoveragePlan.NONE);

    /** The tasks that failed while the tests were built, with the reason. They are a job of their own. */
    private final Map<String, String> brokenTasks = new ConcurrentSkipListMap<>();

    public GradleBuild(TestSearch search) throws IOException {
        this.search = search;
        this.selection = search.selection();
        this.command = new GradleCommand(search);
    }

    public static boolean isIn(Path folder) {
        return GradleCommand.hasFile(folder, "build") || GradleCommand.hasFile(folder, "settings");
    }

    @Override
    public String tool() {
        return TOOL;
    }

    @Override
    public List<String> jvmOptions() {
        return command.jvmOptions();
    }

    @Override
    public TestPlan describe(Consumer<List<TestExecution>> onModule) throws IOException, InterruptedException {
        search.progress().accept("building with Gradle");
        GradleLog log = new GradleLog();
        InitScript.Answer answer = call("list", Map.of(), new ToolRequest(List.of(), false, false), log);
        List<InitScript.Listed> listed = new ArrayList<>(answer.all(InitScript.Event::listed));
        List<BuildStep> steps = new ArrayList<>();
        if (answer.exitCode() != 0) {
            log.errorLines().forEach(search.progress());
            answer.all(InitScript.Event::finished).stream()
                    .filter(task -> task.failure() != null)
                    .forEach(task -> brokenTasks.put(task.task(), String.valueOf(task.failure())));
            if (listed.isEmpty() || brokenTasks.isEmpty()) {
                throw new SalvoException(
                        "the Gradle build failed in " + search.folder() + " with exit code " + answer.exitCode());
            }
            steps.add(new BuildStep(
                    TestId.ofStep(FAILED_BUILD),
                    FAILED_BUILD,
                    "a part of the build has failed; the other tests still run"));
        }
        // Tasks may run in parallel, and every shard must see the same order.
        listed.sort(Comparator.comparing(InitScript.Listed::task));
        List<TestExecution> executions = new ArrayList<>();
        Map<Path, Path> coverageFiles = new HashMap<>();
        for (InitScript.Listed task : listed) {
            executions.add(executionOf(task, executions.size()));
            if (task.coverageFile() != null) {
                coverageFiles.put(Path.of(task.coverageFile()), Path.of(task.folder()));
            }
        }
        CoveragePlan coverage = new CoveragePlan(coverageFiles, answer.all(InitScript.Event::coverageTask));
        plan = new TestPlan(executions, steps, false, false, true, coverage);
        return plan;
    }

    private static TestExecution executionOf(InitScript.Listed task, int position) {
        return new TestExecution(
                idOf(task.task()),
                position,
                Path.of(task.folder()),
                task.classFolders().stream().map(Path::of).toList(),
                Path.of(task.reports()),
                new TestExecution.ByTool(TOOL, "", task.classes(), task.whyUnsplit(), task.stopsEarly(), false),
                null);
    }

    /** The module is the project's path, such as {@code :app}, since a root project may be named after its checkout. */
    private static TestId idOf(String task) {
        int last = task.lastIndexOf(':');
        return TestId.ofExecution(task.substring(0, Math.max(1, last)), task.substring(last + 1));
    }

    private static String taskOf(TestId id) {
        return id.module().replaceFirst(":$", "") + ":" + id.execution();
    }

    @Override
    public ToolVerdict run(ToolRequest request, Caller caller) throws IOException, InterruptedException {
        Map<String, InitScript.Share> tasks = new HashMap<>();
        for (TestExecution execution : plan.executions()) {
            if (!execution.isEmpty()) {
                tasks.put(taskOf(execution.id()), new InitScript.Share(true, List.of(), List.of()));
            }
        }
        for (ToolRequest.Share share : request.shares()) {
            tasks.put(taskOf(share.execution().id()), new InitScript.Share(false, share.excluded(), testsOf(share)));
        }
        List<Coverage.Data> earlier = request.repeats() ? plan.coverage().read(search.folder()) : List.of();
        Map<TestId, ReportFolder> folders = new HashMap<>();
        for (ToolRequest.Share share : request.shares()) {
            folders.put(
                    share.execution().id(),
                    ReportFolder.beforeRun(share.execution().reports()));
        }
        InitScript.Answer answer = call("run", tasks, request, caller);
        for (Coverage.Data data : earlier) {
            // Gradle starts the file afresh, and the script has put this back only if the task passed.
            Files.write(
                    search.folder().resolve(data.file()),
                    data.bytes(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
        return verdictOf(answer, folders);
    }

    private List<String> testsOf(ToolRequest.Share share) {
        ClassFilter filter = new ClassFilter(selection.patterns());
        if (!share.named() || !filter.namesMethods()) {
            return List.of();
        }
        List<String> tests = new ArrayList<>();
        for (String name : share.classes()) {
            List<String> methods = filter.methods(name);
            for (String method : methods.isEmpty() ? List.of("*") : methods) {
                tests.add(name + "." + method.replace('?', '*'));
                tests.add(name + "$*." + method.replace('?', '*'));
            }
        }
        return tests;
    }

    private ToolVerdict verdictOf(InitScript.Answer answer, Map<TestId, ReportFolder> folders) throws IOException {
        Map<TestId, ToolVerdict.Execution> executions = new LinkedHashMap<>();
        String failure = null;
        boolean onlyKnownFailures = !brokenTasks.isEmpty();
        for (InitScript.Finished task : answer.all(InitScript.Event::finished)) {
            boolean failedAnew = task.failure() != null && !brokenTasks.containsKey(task.task());
            onlyKnownFailures &= !failedAnew;
            if (task.reports() != null) {
                TestId id = idOf(task.task());
                executions.put(id, executionOf(Path.of(task.reports()), folders.get(id), task.failure()));
            } else if (failedAnew && failure == null) {
                failure = task.task() + " failed: " + task.failure();
            }
        }
        boolean passed = answer.exitCode() == 0 || (answer.exitCode() == 1 && onlyKnownFailures);
        return new ToolVerdict(executions, passed, failure, answer.all(InitScript.Event::coverageTask));
    }

    /**
     * When a JVM dies, Gradle 8 leaves an earlier run's reports in place, and Gradle 9 writes new ones that do not say which
     * class was cut short. So no class of that task can pass.
     */
    private static ToolVerdict.Execution executionOf(
            Path folder, @Nullable ReportFolder before, @Nullable String failure) throws IOException {
        if (failure == null || failure.contains("There were failing tests")) {
            return new ToolVerdict.Execution(ReportFolder.allIn(folder), null, failure == null);
        }
        List<SuiteReport> written = before == null ? List.of() : before.newReports();
        return new ToolVerdict.Execution(
                written.stream().map(SuiteReport::inDoubt).toList(), failure, false);
    }

    /** The only step is the part of the build that has failed already. */
    @Override
    public ToolVerdict run(BuildStep step, Caller caller) {
        caller.started(ProcessHandle.current().pid(), signal -> {});
        String task = brokenTasks.keySet().iterator().next();
        return ToolVerdict.failed(task + " failed: " + brokenTasks.get(task));
    }

    @Override
    public ToolVerdict runCoverageGoals(Caller caller) throws IOException, InterruptedException {
        return verdictOf(call("coverage", Map.of(), new ToolRequest(List.of(), false, false), caller), Map.of());
    }

    private InitScript.Answer call(
            String purpose, Map<String, InitScript.Share> tasks, ToolRequest wanted, Caller caller)
            throws IOException, InterruptedException {
        InitScript.Request request = new InitScript.Request(
                purpose,
                selection.build().shard(),
                wanted.repeats(),
                wanted.runsOthers(),
                tasks,
                selection.includedTags(),
                selection.excludedTags(),
                command.properties,
                command.jvmOptions(),
                Debugger.isAmong(command.jvmOptions()),
                selection.build().forks());
        return InitScript.call(command, request, search.context().tempFolder(), caller);
    }
}
