package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/**
 * An HTTP server on loopback, and an HTTPS one whose certificate nobody trusts. An answer tells what a client has kept from
 * earlier requests: its connection, a cookie, or credentials.
 */
final class WebServers implements AutoCloseable {
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final HttpServer http = HttpServer.create(LOOPBACK, 0);
    private final HttpsServer https = HttpsServer.create(LOOPBACK, 0);
    private final Set<InetSocketAddress> clients = ConcurrentHashMap.newKeySet();

    WebServers(Path folder) throws IOException, GeneralSecurityException {
        Path keys = folder.resolve("keys.p12");
        String keytool = Path.of(System.getProperty("java.home"), "bin/keytool").toString();
        String options = "-genkeypair -storepass secret -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -keystore";
        List<String> command = new ArrayList<>(List.of(options.split(" ")));
        command.add(0, keytool);
        command.add(keys.toString());
        new Running(new ProcessBuilder(command)).finish().exited(0);
        KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
        managers.init(KeyStore.getInstance(keys.toFile(), "secret".toCharArray()), "secret".toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        https.setHttpsConfigurator(new HttpsConfigurator(context));
        for (HttpServer server : List.of(http, https)) {
            server.createContext("/", this::answer);
            server.start();
        }
    }

    String http() {
        return "http://127.0.0.1:" + http.getAddress().getPort() + "/";
    }

    String https() {
        return "https://127.0.0.1:" + https.getAddress().getPort() + "/";
    }

    /** A port can be given out again, and would then look like a connection that was kept. */
    void forgetClients() {
        clients.clear();
    }

    private void answer(HttpExchange exchange) throws IOException {
        boolean known = exchange.getRequestHeaders().containsKey("Authorization");
        byte[] body = ("new connection: " + clients.add(exchange.getRemoteAddress()) + ", credentials: " + known
                        + ", cookie: " + exchange.getRequestHeaders().getFirst("Cookie"))
                .getBytes(UTF_8);
        exchange.getResponseHeaders().add("Set-Cookie", "visited=yes");
        exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=test");
        exchange.sendResponseHeaders(
                exchange.getRequestURI().getPath().equals("/private") && !known ? 401 : 200, body.length);
        try (exchange) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        http.stop(0);
        https.stop(0);
    }
}
