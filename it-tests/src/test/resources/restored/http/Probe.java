import java.net.*;
import java.net.http.*;

public class Probe {
    public static void main(String[] args) throws Exception {
        URI site = URI.create(System.getenv("HTTP"));
        System.out.println(Authenticator.getDefault() + " " + CookieHandler.getDefault() + " " + ResponseCache.getDefault());
        System.out.println(ProxySelector.getDefault().select(URI.create("http://example.invalid/")));
        System.out.println(HttpURLConnection.getFollowRedirects());
        System.out.println(new String(site.toURL().openStream().readAllBytes()));
        HttpURLConnection denied = (HttpURLConnection) site.resolve("/private").toURL().openConnection();
        System.out.println(denied.getResponseCode());
        denied.disconnect();
        System.out.println(HttpClient.newHttpClient().send(HttpRequest.newBuilder(site).build(), response -> {
            System.out.println(Thread.currentThread().getName().replaceFirst("\\d+$", ""));
            return HttpResponse.BodySubscribers.ofString(java.nio.charset.StandardCharsets.UTF_8);
        }).body());
    }
}
