import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** Sends one request to the address in url.txt. */
class Check {
    public static void main(String[] args) throws Exception {
        URI server = URI.create(Files.readString(Path.of("url.txt")));
        HttpURLConnection request = (HttpURLConnection) server.toURL().openConnection();
        System.out.println("the server answered " + request.getResponseCode());
    }
}
