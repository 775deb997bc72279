import java.util.*;

/** Only this class may call the method, and a lambda's own class may not. */
public class RefersToProtected extends ArrayList<String> {
    interface Cut {
        void apply(RefersToProtected list, int from, int to);
    }

    public static void main(String[] args) {
        RefersToProtected list = new RefersToProtected();
        list.addAll(List.of("a", "b", "c"));
        ((Cut) RefersToProtected::removeRange).apply(list, 0, 2);
        System.out.println(list);
    }
}
