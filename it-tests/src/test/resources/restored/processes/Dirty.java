import java.util.List;

public class Dirty {
    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 20; i++) {
            System.out.print("script " + i + ", ");
            new ProcessBuilder("sh", "-c", "cd /dev; echo child >stdout; echo error >stderr").inheritIO().start().waitFor();
            System.err.println("between");
        }
        new ProcessBuilder("seq", "200000").inheritIO().start().waitFor();
        new ProcessBuilder("sh", "-c", "echo merged >&2").inheritIO().redirectErrorStream(true).start().waitFor();
        List<Process> pipeline = ProcessBuilder.startPipeline(List.of(
                new ProcessBuilder("echo", "piped"),
                new ProcessBuilder("tr", "a-z", "A-Z").redirectOutput(ProcessBuilder.Redirect.INHERIT)));
        pipeline.get(1).onExit().join();
        pipeline.get(0).waitFor();
        new ProcessBuilder("echo", "never read").start().waitFor();
        System.out.println(new ProcessBuilder("sleep", "600").start().destroyForcibly().waitFor());
    }
}
