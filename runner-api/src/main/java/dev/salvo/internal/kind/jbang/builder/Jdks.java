package dev.salvo.internal.kind.jbang.builder;

import static java.util.Objects.requireNonNull;

import dev.jbang.devkitman.Jdk;
import dev.jbang.devkitman.JdkManager;
import dev.jbang.devkitman.jdkproviders.BaseJdkProvider;
import dev.jbang.util.JavaUtil;
import dev.salvo.internal.os.Environment;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an installed JDK for {@code //JAVA}. JBang is then shown that one alone, so it has no way to download any. */
final class Jdks {
    /** The JDK that runs this builder. */
    static final Path OWN_HOME = Path.of(System.getProperty("java.home"));

    private final Path jbangCache;

    Jdks(Path jbangCache) {
        this.jbangCache = jbangCache;
    }

    /** The first that fits of Salvo's own JDK, JAVA_HOME's and those on the PATH; else the oldest that fits. */
    JdkManager choose(@Nullable String wanted, Path script) {
        Installed own = new Installed(OWN_HOME, Runtime.version().feature());
        List<Installed> found = own.fits(wanted) ? List.of(own) : all();
        for (Installed jdk : found) {
            if (jdk.fits(wanted)) {
                return JdkManager.builder().providers(new Only(jdk)).build();
            }
        }
        String version = requireNonNull(wanted);
        throw new BuildFailure(
                script.getFileName() + " needs Java " + version.replace("+", " or newer") + " (//JAVA " + version
                        + "); found "
                        + found.stream()
                                .map(jdk -> jdk.version + " at " + jdk.home)
                                .collect(Collectors.joining(", "))
                        + ". Install one, or set JAVA_HOME.",
                "");
    }

    private List<Installed> all() {
        List<Path> named = new ArrayList<>(List.of(OWN_HOME, Path.of(variable("JAVA_HOME", "/"))));
        for (String folder : variable("PATH", "").split(File.pathSeparator, -1)) {
            named.add(real(Path.of(folder, "javac")).resolve("../..").normalize());
        }
        String home = variable("HOME", System.getProperty("user.home"));
        Stream<Path> listed = Stream.of(
                        Path.of("/usr/lib/jvm"),
                        Path.of("/usr/java"),
                        Path.of("/Library/Java/JavaVirtualMachines"),
                        Path.of(home, "Library/Java/JavaVirtualMachines"),
                        Path.of(variable("SDKMAN_DIR", home + "/.sdkman"), "candidates/java"),
                        Path.of(variable("JBANG_CACHE_DIR_JDKS", jbangCache + "/jdks")))
                .flatMap(folder ->
                        Arrays.stream(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])))
                .sorted()
                .flatMap(jdk -> Stream.of(jdk.toPath(), jdk.toPath().resolve("Contents/Home")));
        return Stream.concat(
                        installed(named.stream()),
                        installed(listed).sorted(Comparator.comparingInt(Installed::version)))
                .distinct()
                .toList();
    }

    private static Stream<Installed> installed(Stream<Path> homes) {
        return homes.filter(
                        home -> Files.isExecutable(home.resolve("bin/javac")) && Files.exists(home.resolve("release")))
                .map(Jdks::real)
                .flatMap(home ->
                        JavaUtil.resolveJavaVersionFromPath(home)
                                .map(version -> new Installed(home, version))
                                .stream());
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            return path.toAbsolutePath();
        }
    }

    private static String variable(String name, String otherwise) {
        return Environment.ofThisProcess().variable(name, otherwise);
    }

    private record Installed(Path home, int version) {
        boolean fits(@Nullable String wanted) {
            return JavaUtil.satisfiesRequestedVersion(wanted, version);
        }
    }

    private static final class Only extends BaseJdkProvider {
        private final Installed jdk;

        Only(Installed jdk) {
            this.jdk = jdk;
        }

        @Override
        public String name() {
            return "salvo";
        }

        @Override
        public String description() {
            return "The JDK that Salvo chose";
        }

        @Override
        public List<Jdk.InstalledJdk> listInstalled() {
            return List.of(new Jdk.InstalledJdk.Default(
                    this, name(), jdk.home, Integer.toString(jdk.version), true, Set.of()));
        }
    }
}
