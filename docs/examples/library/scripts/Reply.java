import dev.salvo.Worker;

public class Reply {
    public static void main(String[] args) throws InterruptedException {
        Worker worker = Worker.current();
        worker.send("the script got " + worker.receive());
        worker.result("the script's value");
    }
}
