/** A single byte that was never flushed is lost, as under java. */
public class LeavesPartialBuffer {
    public static void main(String[] args) throws Exception {
        System.out.println("kept");
        System.out.write('x');
    }
}
