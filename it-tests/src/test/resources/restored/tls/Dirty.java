import java.net.*;
import java.net.http.*;
import java.security.cert.X509Certificate;
import javax.net.ssl.*;

public class Dirty {
    public static void main(String[] args) throws Exception {
        SSLContext.getDefault().getClientSessionContext().setSessionTimeout(7);
        SSLContext trusting = SSLContext.getInstance("TLS");
        trusting.init(null, new TrustManager[] {new X509TrustManager() {
            @Override public void checkClientTrusted(X509Certificate[] chain, String type) {}
            @Override public void checkServerTrusted(X509Certificate[] chain, String type) {}
            @Override public X509Certificate[] getAcceptedIssuers() { return new X509Certificate[0]; }
        }}, null);
        SSLContext.setDefault(trusting);
        HttpsURLConnection.setDefaultSSLSocketFactory(trusting.getSocketFactory());
        HttpsURLConnection.setDefaultHostnameVerifier((host, session) -> true);
        URI site = URI.create(System.getenv("HTTPS"));
        System.out.println(new String(site.toURL().openStream().readAllBytes()));
        System.out.println(HttpClient.newHttpClient().send(HttpRequest.newBuilder(site).build(), HttpResponse.BodyHandlers.ofString()).body());
    }
}
