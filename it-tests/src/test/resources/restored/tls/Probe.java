import java.net.*;
import java.net.http.*;
import javax.net.ssl.*;

public class Probe {
    public static void main(String[] args) throws Exception {
        System.out.println(SSLContext.getDefault().getProtocol() + " " + SSLContext.getDefault().getClientSessionContext().getSessionTimeout());
        System.out.println(HttpsURLConnection.getDefaultHostnameVerifier().getClass());
        URI site = URI.create(System.getenv("HTTPS"));
        try {
            site.toURL().openStream();
        } catch (SSLHandshakeException untrusted) {
            System.out.println("not trusted");
        }
        try {
            HttpClient.newHttpClient().send(HttpRequest.newBuilder(site).build(), HttpResponse.BodyHandlers.discarding());
        } catch (SSLHandshakeException untrusted) {
            System.out.println("not trusted by the client");
        }
    }
}
