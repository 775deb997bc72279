import java.net.*;

/** A factory that can be set once can be set again by the next script. */
public class SetsFactory {
    public static void main(String[] args) throws Exception {
        URL.setURLStreamHandlerFactory(protocol -> null);
        System.out.println(Authenticator.getDefault() + " " + CookieHandler.getDefault());
        Authenticator.setDefault(new Authenticator() {});
        CookieHandler.setDefault(new CookieManager());
    }
}
