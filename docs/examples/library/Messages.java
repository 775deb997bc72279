import dev.salvo.Job;
import dev.salvo.JobHandle;
import dev.salvo.Rules;
import dev.salvo.Salvo;
import dev.salvo.Task;
import dev.salvo.Worker;
import java.nio.file.Path;
import java.util.List;

/** Talks with a task and with a script while they run. */
public class Messages {
    public static void main(String[] args) throws InterruptedException {
        Job task = Task.job(() -> {
            Worker worker = Worker.current();
            worker.send("the task got " + worker.receive());
            return "the task's value";
        });
        Job script = Job.script(Path.of("scripts/Reply.java"));

        // A script that uses Worker needs the library on its class path.
        try (Salvo salvo =
                Salvo.builder().classPath(System.getProperty("java.class.path")).build()) {
            for (JobHandle job :
                    salvo.start(List.of(task, script), Rules.defaults()).jobs()) {
                job.send("ping");
                System.out.println(job.receive());
                System.out.println(job.result().join().value());
            }
        }
    }
}
