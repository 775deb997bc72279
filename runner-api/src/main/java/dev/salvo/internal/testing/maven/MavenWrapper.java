package dev.salvo.internal.testing.maven;

import dev.salvo.internal.inputs.FileTree;
import dev.salvo.internal.protocol.files.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** The wrapper downloads Maven before Maven sees {@code --offline}. This tells whether it would. */
final class MavenWrapper {
    private MavenWrapper() {}

    static boolean wouldDownload(Path project, Map<String, String> environment) throws IOException {
        Path file = project.resolve(".mvn/wrapper/maven-wrapper.properties");
        if (!Files.isRegularFile(file)) {
            return false;
        }
        Properties settings = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            settings.load(in);
        }
        boolean usesJar = SourceText.read(project.resolve("mvnw")).contains("maven-wrapper.jar");
        if (usesJar && !Files.exists(file.resolveSibling("maven-wrapper.jar"))) {
            return true;
        }
        String url = settings.getProperty("distributionUrl", "").strip();
        String mirror = environment.getOrDefault("MVNW_REPOURL", "");
        if (!mirror.isEmpty() && url.contains("/org/apache/maven/")) {
            url = mirror + url.substring(url.indexOf("/org/apache/maven/"));
        }
        String home = usesJar ? System.getProperty("user.home") : environment.get("HOME");
        Path downloads = project.resolve(environment.getOrDefault("MAVEN_USER_HOME", home + "/.m2") + "/wrapper/dists");
        String name = url.substring(url.lastIndexOf('/') + 1).replaceFirst("\\.[^.]*$", "");
        if (!usesJar) {
            // The script hashes the address as Java hashes a string.
            return !Files.isDirectory(
                    downloads.resolve(name.replaceFirst("-bin$", "")).resolve(Integer.toHexString(url.hashCode())));
        }
        // The jar's hash differs from version to version, so any download of this name counts.
        return FileTree.list(downloads.resolve(name), "/bin/mvn").isEmpty();
    }
}
