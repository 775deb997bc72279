package dev.salvo.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Scripts that JBang finds by name: aliases, catalogs and URLs. */
class CatalogsIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @BeforeEach
    void keepAwayFromTheUsersJBang() {
        sandbox.env("JBANG_DIR", sandbox.path("jbang-home").toString());
    }

    @Test
    void patternsPickAliasesOfTheNearestCatalog() {
        sandbox.script("Echo", "System.out.println(String.join(\" \", args));");
        sandbox.write("jbang-catalog.json", """
                {"aliases": {
                  "lint-b": {"script-ref": "Echo.java", "arguments": ["b"]},
                  "lint-fix": {"script-ref": "Echo.java", "arguments": ["fix"]},
                  "lint-a": {"script-ref": "Echo.java", "arguments": ["a"]},
                  "test": {"script-ref": "Echo.java", "arguments": ["test"]}}}
                """);
        sandbox.write("below/test/folder-with-the-name-of-an-alias", "");

        Ended ended = sandbox.shell(
                "cd below && $SALVO --ordered --report ../report.json 'jbang:lint-*(!fix)' 'jbang:test 1' -- all");

        assertThat(ended.exited(0).lines()).containsExactly("b all", "a all", "test 1 all");
        assertThat(sandbox.report().column("name")).containsExactly("lint-b", "lint-a", "test");
        sandbox.salvo("jbang:build-*").refused("no alias matches build-*", "lint-b, lint-fix, lint-a, test");
        sandbox.write("jbang-catalog.json", "{\"aliases\": ");
        sandbox.salvo("jbang:test").refused("cannot read", "jbang-catalog.json");
    }

    @Test
    void aNameIsFoundInTheNearestCatalogThatHasIt() {
        script("Echo", "", "System.out.println(args[0]);");
        sandbox.write("jbang-catalog.json", catalog("outer", "Echo.java", "from above"));
        sandbox.write("below/jbang-catalog.json", catalog("inner", "../Echo.java", "from below"));

        assertThat(sandbox.shell("cd below && $SALVO --ordered jbang:outer 'jbang:*er'")
                        .exited(0)
                        .lines())
                .containsExactly("from above", "from below");
        sandbox.env("JBANG_LOCAL_ROOT", sandbox.folder().toString())
                .shell("cd below && $SALVO jbang:outer")
                .refused("no alias matches outer");
    }

    @Test
    void anAliasOfAnotherCatalogFollowsEditsToEachCatalogOnTheWay() {
        script(
                "Echo",
                "//JAVA_OPTIONS -Dseen=${word:none}",
                "System.out.println(args[0] + \" \" + System.getProperty(\"seen\"));");
        String names = "{\"catalogs\": {\"tools\": {\"catalog-ref\": \"%s\"}}}";
        sandbox.write("jbang-catalog.json", names.formatted(sandbox.path("one")));
        sandbox.write("one/jbang-catalog.json", catalog("echo", "../Echo.java", "first"));
        sandbox.write("two/jbang-catalog.json", catalog("echo", "../Echo.java", "third"));
        String command = "$SALVO --offline --report report.json jbang:echo@tools";

        assertThat(sandbox.shell(command).exited(0).out()).isEqualTo("first set\n");
        sandbox.shell(command).exited(0);
        assertThat(sandbox.report().column("cached")).containsExactly("true");

        sandbox.write("one/jbang-catalog.json", catalog("echo", "../Echo.java", "second"));
        assertThat(sandbox.shell(command).exited(0).out()).isEqualTo("second set\n");

        sandbox.write("jbang-catalog.json", names.formatted(sandbox.path("two")));
        assertThat(sandbox.shell(command).exited(0).out()).isEqualTo("third set\n");
    }

    @Test
    void anAliasOfAFolderFollowsEditsToItsMainFile() {
        sandbox.write("jbang-catalog.json", catalog("app", "./app", "unused"));
        for (String word : List.of("old", "new")) {
            sandbox.write("app/main.java", JBangIT.source("main", "", "System.out.println(\"" + word + "\");"));

            assertThat(sandbox.salvo("jbang:app").exited(0).lines()).containsExactly(word);
        }
    }

    @Test
    void aRemoteCatalogIsReadAgainWhenJBangWouldReadIt() throws IOException {
        script("Echo", "", "System.out.println(args[0]);");
        sandbox.write("jbang-home/jbang.properties", "cache-evict=0");
        HttpServer server = serveSandbox();
        try {
            String reference = "echo@http://127.0.0.1:" + server.getAddress().getPort() + "/tools.json";
            for (String word : List.of("old", "new")) {
                sandbox.write(
                        "tools.json", catalog("echo", sandbox.path("Echo.java").toString(), word));

                Ended ended = sandbox.salvo("--report", "report.json", "jbang:" + reference);

                assertThat(ended.exited(0).lines()).containsExactly(word);
                assertThat(sandbox.report().column("name")).containsExactly(reference);
            }
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aRemoteScriptRunsOnlyFromATrustedSource() throws IOException {
        script("Remote", "", "System.out.println(\"remote\");");
        HttpServer server = serveSandbox();
        try {
            // JBang trusts the names "localhost" and "127.0.0.1" without being told to.
            String site = "http://[::ffff:127.0.0.1]:" + server.getAddress().getPort() + "/";
            assertThat(sandbox.salvo(site + "Remote.java").exited(1).err()).contains("not from a trusted source");

            sandbox.write("jbang-home/trusted-sources.json", "[\"" + site + "\"]");
            assertThat(sandbox.salvo(site + "Remote.java").exited(0).lines()).containsExactly("remote");
        } finally {
            server.stop(0);
        }
    }

    private HttpServer serveSandbox() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            byte[] file = sandbox.read(exchange.getRequestURI().getPath().substring(1))
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(200, file.length);
            exchange.getResponseBody().write(file);
            exchange.close();
        });
        server.start();
        return server;
    }

    /** A catalog of one alias, which sets the property {@code word}. */
    private static String catalog(String alias, String script, String argument) {
        return """
                {"aliases": {"%s": {"script-ref": "%s", "arguments": ["%s"], "properties": {"word": "set"}}}}
                """.formatted(alias, script, argument);
    }

    private void script(String name, String directives, String statements) {
        sandbox.write(name + ".java", JBangIT.source(name, directives, statements));
    }
}
