package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.cleared;
import static dev.salvo.internal.agent.isolation.restore.StaticState.counter;
import static dev.salvo.internal.agent.isolation.restore.StaticState.renewed;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireIfUsed;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.StaticField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.jar.JarFile;

/** The defaults, caches and factories of URLs, HTTP and TLS. {@link ServiceThreads} closes their idle connections. */
final class NetworkState {
    private NetworkState() {}

    static JvmState create() {
        return all(
                // Factories that can be set once.
                retireUnlessEqual(Assumption.URL_FACTORY, null, "it set the URL handler factory"),
                retireUnlessEqual(Assumption.CONTENT_FACTORY, null, "it set the content handler factory"),
                retireUnlessEqual(Assumption.SOCKET_FACTORY, null, "it set the socket factory"),
                retireUnlessEqual(Assumption.SERVER_SOCKET_FACTORY, null, "it set the server socket factory"),
                retireUnlessEqual(Assumption.DATAGRAM_FACTORY, null, "it set the datagram socket factory"),

                // Defaults with a setter.
                reset(Assumption.AUTHENTICATOR, null),
                reset(Assumption.COOKIE_HANDLER, null),
                reset(Assumption.RESPONSE_CACHE, null),
                renewed(Assumption.PROXY_SELECTOR, Assumption.DEFAULT_PROXY_SELECTOR),
                reset(Assumption.FOLLOW_REDIRECTS, true),
                reset(Assumption.FILE_NAME_MAP, null),
                reset(Assumption.USE_CACHES, true),
                reset(Assumption.USER_INTERACTION, false),
                cleared(Assumption.CACHING_BY_PROTOCOL),

                // What earlier requests have found out.
                cleared(Assumption.ADDRESSES),
                cleared(Assumption.ADDRESS_EXPIRY),
                cleared(Assumption.PROXIED_HOSTS),
                renewed(Assumption.OLD_CREDENTIALS, Assumption.EMPTY_CREDENTIALS),
                cleared(Assumption.CREDENTIALS),
                retireIfUsed(Assumption.NEGOTIATE, "it used Negotiate authentication"),
                counter(Assumption.CLIENT_NUMBER),

                // TLS. Sessions belong to a context, and go with it. The trust store stays loaded.
                reset(Assumption.TLS_CONTEXT, null),
                reset(Assumption.TLS_SOCKET_FACTORY, null),
                renewed(Assumption.HOST_VERIFIER, Assumption.DEFAULT_HOST_VERIFIER),
                retireIfUsed(Assumption.INNER_TLS_CONTEXT, "it used the JDK's inner TLS context"),

                // A jar that was read through a URL stays open, and would show the next script its old contents.
                repaired(Assumption.OPEN_JARS, NetworkState::closeJars));
    }

    private static void closeJars() {
        for (Object jar :
                ((Map<?, ?>) StaticField.value(Assumption.OPEN_JARS)).values().toArray()) {
            try {
                ((JarFile) jar).close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
