import java.io.IOException;
import java.net.*;
import java.net.http.*;
import java.util.*;

public class Dirty {
    public static void main(String[] args) throws Exception {
        URI site = URI.create(System.getenv("HTTP"));
        Authenticator.setDefault(new Authenticator() {
            @Override protected PasswordAuthentication getPasswordAuthentication() {
                return new PasswordAuthentication("name", "secret".toCharArray());
            }
        });
        CookieHandler.setDefault(new CookieManager(null, CookiePolicy.ACCEPT_ALL));
        System.out.println(new String(site.resolve("/private").toURL().openStream().readAllBytes()));
        HttpClient client = HttpClient.newHttpClient();
        System.out.println(client.sendAsync(HttpRequest.newBuilder(site).build(), HttpResponse.BodyHandlers.ofString()).join().body());
        // Its body is never read, so its socket stays open.
        System.out.println(((HttpURLConnection) site.resolve("/unread").toURL().openConnection()).getResponseCode());
        System.out.println(new String(site.toURL().openStream().readAllBytes()));

        HttpURLConnection.setFollowRedirects(false);
        System.setProperty("http.proxyHost", "127.0.0.1");
        ProxySelector.setDefault(ProxySelector.of(new InetSocketAddress("127.0.0.1", 1)));
        ResponseCache.setDefault(new ResponseCache() {
            @Override public CacheResponse get(URI uri, String method, Map<String, List<String>> headers) throws IOException {
                throw new IOException("dirty");
            }
            @Override public CacheRequest put(URI uri, URLConnection connection) { return null; }
        });
    }
}
