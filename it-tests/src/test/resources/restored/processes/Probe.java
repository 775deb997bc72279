public class Probe {
    public static void main(String[] args) throws Exception {
        System.out.println(ProcessHandle.current().descendants().count() + " " + Thread.activeCount());
        System.out.println(new ProcessBuilder("cat").inheritIO().start().waitFor());
        System.out.println(new ProcessBuilder("sh", "-c", "cd /dev; [ -p stdout ] && echo pipe").inheritIO().start().waitFor());
        try {
            new ProcessBuilder("no such command").inheritIO().start();
        } catch (java.io.IOException e) {
            e.printStackTrace();
        }
    }
}
