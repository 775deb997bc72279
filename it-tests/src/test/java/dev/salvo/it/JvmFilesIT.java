package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Files that a JVM reads once, and that change between two commands on a daemon. */
class JvmFilesIT {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    @Test
    void anAgentIsKeptUntilAFileThatItReadOnceChanges() throws Exception {
        box.script("Probe", """
                var trust = javax.net.ssl.TrustManagerFactory.getInstance("PKIX");
                trust.init((java.security.KeyStore) null);
                var manager = (javax.net.ssl.X509TrustManager) trust.getTrustManagers()[0];
                System.out.print(manager.getAcceptedIssuers().length
                        + " " + java.security.Security.getProperty("colour")
                        + " " + Currency.getInstance(Locale.JAPAN)
                        + " " + java.net.URLConnection.guessContentTypeFromName("a.odd"));""");
        trust(2);
        box.write("security", "colour=red");
        box.write("types", "text/old: file_extensions=.odd");
        String first = agentThatPrints("2 red JPY text/old");
        assertThat(agentThatPrints("2 red JPY text/old")).isEqualTo(first);

        trust(1);
        agentThatPrints("1 red JPY text/old");
        box.write("security", "colour=tan");
        agentThatPrints("1 tan JPY text/old");
        box.write("currencies", "JP=JPZ,999,0");
        agentThatPrints("1 tan JPZ text/old");
        box.write("types", "text/new: file_extensions=.odd");
        String last = agentThatPrints("1 tan JPZ text/new");
        assertThat(agentThatPrints("1 tan JPZ text/new")).isEqualTo(last);
    }

    @Test
    void aJobSeesWhatTheJobBeforeItHasChanged() {
        box.write("security", "colour=red");
        box.script("Paint", """
                System.out.print(java.security.Security.getProperty("colour") + " ");
                Files.writeString(Path.of("security"), "colour=" + args[0]);""");

        Ended ended = box.salvo(
                "-q",
                "--raw",
                "-j",
                "1",
                "-Djava.security.properties=security",
                "Paint.java",
                ":::",
                "tan",
                "blue",
                "x");

        assertThat(ended.exited(0).out()).isEqualToIgnoringWhitespace("red tan blue");
    }

    @Test
    void aRelativePathNamesAnotherFileInAnotherFolder() {
        box.script("Say", "System.out.println(java.security.Security.getProperty(\"colour\"));");
        box.write("a/security", "colour=red");
        box.write("b/security", "colour=tan");
        box.write("c/other", "");

        Ended ended = box.shell("""
                for folder in a b c a; do
                  (cd $folder && "$SALVO" --daemon -q -Djava.security.properties=security ../Say.java) || exit
                done </dev/null""");

        assertThat(ended.exited(0).lines()).containsExactly("red", "tan", "null", "red");
    }

    /** Runs the probe in a warm agent, and returns the agent's process id. */
    private String agentThatPrints(String expected) {
        Ended ended = box.shell("""
                "$SALVO" --daemon -q --report report.json -Djavax.net.ssl.trustStore=trust.jks \
                -Djava.security.properties=security -Djava.util.currency.data=currencies \
                -Dcontent.types.user.table=types Probe.java </dev/null""");
        assertThat(ended.exited(0).out()).isEqualTo(expected);
        assertThat(box.report().column("isolation")).containsExactly("exclusive");
        return box.report().column("pid").get(0);
    }

    /** Writes a store with some of the JDK's certificates. Its date stays the same, since the JDK would notice another. */
    private void trust(int count) throws IOException, GeneralSecurityException {
        Path cacerts = Path.of(System.getProperty("java.home"), "lib/security/cacerts");
        KeyStore all = KeyStore.getInstance(cacerts.toFile(), (char[]) null);
        KeyStore some = KeyStore.getInstance("JKS");
        some.load(null, null);
        List<String> aliases = Collections.list(all.aliases());
        for (String alias : aliases.subList(0, count)) {
            some.setCertificateEntry(alias, all.getCertificate(alias));
        }
        try (OutputStream out = Files.newOutputStream(box.path("trust.jks"))) {
            some.store(out, "secret".toCharArray());
        }
        Files.setLastModifiedTime(box.path("trust.jks"), FileTime.fromMillis(1_000_000));
    }
}
