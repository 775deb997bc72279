import java.util.*;

/** The compiler's warnings are printed each time, cached or not. */
public class Warns {
    public static void main(String[] args) throws Exception {
        List raw = new ArrayList();
        raw.add(new Date(99, 1, 1).getYear());
        System.out.println(raw);
    }
}
