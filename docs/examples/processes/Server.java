import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** Answers every request with status 204 until it is stopped. It writes its address to url.txt. */
class Server {
    public static void main(String[] args) throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> exchange.sendResponseHeaders(204, -1));
        server.start();
        Files.writeString(
                Path.of("url.txt"), "http://127.0.0.1:" + server.getAddress().getPort());
        System.out.println("listening");
    }
}
