package dev.salvo.cli.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code --handle-input}: sends each line of input to the job that it names before a colon, or else to the default. */
public record InputRouter(List<Job> jobs, int defaultTarget, Terminal terminal) {

    /** The first job of that name, or else the one at that index. */
    public static Optional<Integer> indexOf(String target, List<Job> jobs) {
        return IntStream.range(0, jobs.size())
                .filter(i -> jobs.get(i).name().equals(target))
                .boxed()
                .findFirst()
                .or(() -> Optional.of(target)
                        .filter(text -> text.matches("[0-9]{1,9}"))
                        .map(Integer::valueOf)
                        .filter(i -> i < jobs.size()));
    }

    public void start(Run run) {
        Thread reader = new Thread(() -> route(run.jobs()), "salvo-input");
        reader.setDaemon(true);
        reader.start();
    }

    private void route(List<JobHandle> handles) {
        try {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int b = 0; b >= 0; ) {
                b = terminal.in().read();
                if (b >= 0) {
                    line.write(b);
                }
                if (b == '\n' || (b < 0 && line.size() > 0)) {
                    send(line.toByteArray(), handles);
                    line.reset();
                }
            }
            for (JobHandle job : handles) {
                job.stdin().close();
            }
        } catch (IOException e) {
            terminal.say("cannot read the input: " + e.getMessage());
        }
    }

    private void send(byte[] line, List<JobHandle> handles) {
        int colon = new String(line, ISO_8859_1).indexOf(':');
        Optional<Integer> named = colon < 0 ? Optional.empty() : indexOf(new String(line, 0, colon, UTF_8), jobs);
        JobHandle job = handles.get(named.orElse(defaultTarget));
        int start = named.isPresent() ? colon + 1 : 0;
        try {
            job.stdin().write(line, start, line.length - start);
        } catch (IOException ended) {
            terminal.say(job.name() + " has ended, and takes no more input");
        }
    }
}
