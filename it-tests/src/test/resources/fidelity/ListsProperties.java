import java.util.*;

/** The system properties are those of the source launcher. */
public class ListsProperties {
    public static void main(String[] args) throws Exception {
        new TreeMap<>(System.getProperties()).forEach((name, value) -> {
            if (!name.equals("java.vm.compressedOopsMode")) {
                System.out.println(name + "=" + value);
            }
        });
    }
}
