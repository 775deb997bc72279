import dev.salvo.Display;
import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Listener;
import dev.salvo.Result;
import dev.salvo.Rules;
import dev.salvo.Run;
import dev.salvo.Salvo;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Runs scripts with a callback, and then jobs with rules and a listener. */
public class RunScripts {
    public static void main(String[] args) {
        Path greet = Path.of("scripts/Greet.java");
        try (Salvo salvo = Salvo.builder().workers(2).display(Display.ordered()).build()) {
            salvo.run(List.of(greet), (error, results) -> System.out.println(results))
                    .await();

            List<Job> jobs = List.of(
                    Job.script(greet).arguments(List.of("Salvo")),
                    Job.shell("exit 3").name("flaky"));
            Rules rules = Rules.defaults().timeout(Duration.ofMinutes(1)).restartTries(1);
            Run run = salvo.start(jobs, rules, new Listener() {
                @Override
                public void restarting(JobHandle job, Result failed) {
                    System.err.println(failed + "; trying again");
                }
            });
            System.out.println("exit code " + run.exitCode());
        }
    }
}
