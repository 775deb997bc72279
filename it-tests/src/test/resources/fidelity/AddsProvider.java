import java.security.*;

/** Security providers start as the JDK's own; the case runs twice. */
public class AddsProvider {
    public static void main(String[] args) throws Exception {
        System.out.println(Security.getProvider("Mine") == null);
        Security.addProvider(new Provider("Mine", "1", "") {});
    }
}
