package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.beforeJava;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.counter;
import static dev.salvo.internal.agent.isolation.restore.StaticState.renewed;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireIfUsed;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;
import static dev.salvo.internal.agent.isolation.restore.StaticState.sinceJava;

import dev.salvo.internal.agent.jdk.StaticField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.jar.JarFile;

/** The defaults, caches and factories of URLs, HTTP and TLS. {@link ServiceThreads} closes their idle connections. */
final class NetworkState {
    private static final String CONNECTION = "java.net.URLConnection";
    private static final String HTTPS = "javax.net.ssl.HttpsURLConnection";
    private static final String CREDENTIALS = "sun.net.www.protocol.http.AuthCacheImpl";
    private static final String JARS = "sun.net.www.protocol.jar.JarFileFactory";

    private NetworkState() {}

    static JvmState create() {
        return all(
                // Factories that can be set once.
                retireUnlessEqual("java.net.URL", "factory", null, "it set the URL handler factory"),
                retireUnlessEqual(CONNECTION, "factory", null, "it set the content handler factory"),
                retireUnlessEqual("java.net.Socket", "factory", null, "it set the socket factory"),
                retireUnlessEqual("java.net.ServerSocket", "factory", null, "it set the server socket factory"),
                retireUnlessEqual("java.net.DatagramSocket", "factory", null, "it set the datagram socket factory"),

                // Defaults with a setter.
                reset("java.net.Authenticator", "theAuthenticator", null),
                reset("java.net.CookieHandler", "cookieHandler", null),
                reset("java.net.ResponseCache", "theResponseCache", null),
                renewed("java.net.ProxySelector", "theProxySelector", "sun.net.spi.DefaultProxySelector"),
                reset("java.net.HttpURLConnection", "followRedirects", true),
                reset(CONNECTION, "fileNameMap", null),
                reset(CONNECTION, "defaultUseCaches", true),
                reset(CONNECTION, "defaultAllowUserInteraction", false),
                cleared(CONNECTION, "defaultCaching"),

                // What earlier requests have found out.
                cleared("java.net.InetAddress", "cache"),
                cleared("java.net.InetAddress", "expirySet"),
                cleared("sun.net.www.URLConnection", "proxiedHosts"),
                beforeJava(21, renewed("sun.net.www.protocol.http.AuthCacheValue", "cache", CREDENTIALS)),
                sinceJava(21, cleared(CREDENTIALS, "caches")),
                retireIfUsed("sun.net.www.protocol.http.NegotiateAuthentication", "it used Negotiate authentication"),
                counter("jdk.internal.net.http.HttpClientImpl", "CLIENT_IDS", 0),

                // TLS. Sessions belong to a context, and go with it. The trust store stays loaded.
                reset("javax.net.ssl.SSLContext", "defaultContext", null),
                reset(HTTPS, "defaultSSLSocketFactory", null),
                renewed(HTTPS, "defaultHostnameVerifier", HTTPS + "$DefaultHostnameVerifier"),
                retireIfUsed(
                        "sun.security.ssl.SSLContextImpl$DefaultSSLContextHolder",
                        "it used the JDK's inner TLS context"),

                // A jar that was read through a URL stays open, and would show the next script its old contents.
                repaired(JARS, NetworkState::closeJars));
    }

    private static void closeJars() {
        for (Object jar :
                ((Map<?, ?>) StaticField.value(JARS, "fileCache")).values().toArray()) {
            try {
                ((JarFile) jar).close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
