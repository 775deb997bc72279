package dev.salvo.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.internal.job.JobSpec;
import dev.salvo.internal.job.RunningJob;
import dev.salvo.internal.job.WorkerMessages;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.TempFolder;
import dev.salvo.internal.schedule.EventLoop;
import dev.salvo.internal.schedule.RunPlan;
import dev.salvo.internal.schedule.RunRules;
import dev.salvo.internal.schedule.Scheduler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InterleavedTest {

    @Property(seed = "6", tries = 500)
    void howeverLinesAreCutAndShuffledEachComesOutWholeAndInOrder(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Interleaved interleaved = new Interleaved(
                new OutputStreams(out, out),
                new Spool.Store(new TempFolder(null, Environment.ofThisProcess())),
                Set.of());
        List<JobSpec> specs = Stream.of("a", "b", "c")
                .map(name -> JobSpec.of((job, context) -> null, name, ""))
                .toList();
        RunPlan plan = new RunPlan(specs, RunRules.PLAIN, List.of(), WorkerMessages.NONE, false, RunPlan.Role.ORDINARY);
        // The loop never runs. The scheduler only supplies the job handles.
        Scheduler scheduler = new Scheduler(new EventLoop(), request -> null, 1, 1);
        Map<JobHandle, String> texts = new LinkedHashMap<>();
        for (JobHandle job : scheduler.submit(plan, Runnable::run).jobs()) {
            texts.put(
                    job,
                    random.ints(1 + random.nextInt(5), 1, 9)
                            .mapToObj(job.name()::repeat)
                            .collect(Collectors.joining("\n", "", random.nextBoolean() ? "\n" : "")));
        }

        Map<JobHandle, String> left = new LinkedHashMap<>(texts);
        while (!left.isEmpty()) {
            RunningJob job = (RunningJob) List.copyOf(left.keySet()).get(random.nextInt(left.size()));
            String text = left.remove(job);
            if (text.isEmpty()) {
                interleaved.end(job, null, false);
            } else {
                int cut = 1 + random.nextInt(text.length());
                interleaved.write(
                        job, Listener.Stream.OUT, text.substring(0, cut).getBytes(UTF_8), Prefix.NONE);
                left.put(job, text.substring(cut));
            }
        }

        assertThat(out.toString(UTF_8).lines()).doesNotContain("");
        texts.forEach((job, text) -> assertThat(out.toString(UTF_8).lines().filter(line -> line.contains(job.name())))
                .containsExactlyElementsOf(text.lines().toList()));
    }
}
