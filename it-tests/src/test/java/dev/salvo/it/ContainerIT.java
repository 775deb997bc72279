package dev.salvo.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.dockerjava.api.DockerClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.Container;
import org.testcontainers.containers.ExecConfig;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.output.WaitingConsumer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.MountableFile;

/** Runs the archive in a container that has a JDK, a shell, and just enough tools to unpack it and change user. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ContainerIT {
    private static final String IMAGE = "localhost/salvo-it:" + UUID.randomUUID();
    private static final String UNPACK = "cd /opt && tar xzf /salvo.tar.gz && cd /tmp && ";
    private static final String SALVO = "/opt/salvo-" + System.getProperty("salvo.version") + "/bin/salvo";

    /** The image is made of this machine's own files, so that nothing has to be pulled. */
    private static final String PACK_ROOT = """
            set -e
            mkdir -p root/bin root/opt root/tmp root/etc
            chmod 755 root
            chmod 1777 root/tmp
            echo root:x:0:0::/:/bin/sh >root/etc/passwd
            for tool in sh tar gzip sleep chroot; do cp "$(PATH=$PATH:/usr/sbin command -v $tool)" root/bin/$tool; done
            for library in $(ldd root/bin/* "$JAVA_HOME"/lib/server/libjvm.so "$JAVA_HOME"/lib/libjli.so | grep -o '[[:space:]]/[^ ]*'); do
              cp --parents "$library" root
            done
            tar -C "$JAVA_HOME" -ch --ignore-failed-read --exclude=src.zip --transform='s,^,jdk/,' -f root.tar bin conf lib release
            tar -C root -rf root.tar .
            """;

    private static final String WHO = """
            import java.nio.file.*;
            class Who {
                public static void main(String[] args) throws Exception {
                    Object owner = Files.getAttribute(Files.createTempFile("who", ""), "unix:uid");
                    System.out.println(owner + " " + Runtime.getRuntime().availableProcessors() + " " + ProcessHandle.current().pid());
                }
            }
            """;

    private static final String SERVER = """
            class Server {
                public static void main(String[] args) throws Exception {
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
                    new ProcessBuilder("sleep", "600").start();
                    System.out.println("ready");
                    Thread.sleep(600_000);
                }
            }
            """;

    private DockerClient engine;

    @BeforeAll
    void buildImage(@TempDir Path folder) {
        assumeTrue(
                Boolean.getBoolean("salvo.requireContainers")
                        || DockerClientFactory.instance().isDockerAvailable(),
                "no container engine is running");
        assumeTrue(System.getProperty("os.name").equals("Linux"), "the image is made from a Linux machine's own files");
        ProcessBuilder pack = new ProcessBuilder("sh", "-c", PACK_ROOT).directory(folder.toFile());
        pack.environment().put("JAVA_HOME", Sandbox.JDK.toString());
        new Running(pack).finish().exited(0);
        engine = DockerClientFactory.instance().client();
        new ImageFromDockerfile(IMAGE, false)
                .withFileFromString("Dockerfile", "FROM scratch\nADD root.tar /\n")
                .withFileFromPath("root.tar", folder.resolve("root.tar"))
                .get();
    }

    @AfterAll
    void removeImage() {
        if (engine != null) {
            engine.removeImageCmd(IMAGE).withForce(true).exec();
        }
    }

    @Test
    void itRunsAsAUserWithNoHomeAndUnderAnotherUidAndFollowsACpuLimit() throws Exception {
        try (GenericContainer<?> container = container("echo ready; sleep 600")) {
            container.withCreateContainerCmdModifier(
                    command -> command.getHostConfig().withCpuPeriod(100_000L).withCpuQuota(100_000L));
            container.start();

            Container.ExecResult user = container.execInContainer(ExecConfig.builder()
                    .user("1234")
                    .command(new String[] {SALVO, "--workers", "100%", "/Who.java", "/Who.java"})
                    .build());
            assertThat(user.getStderr()).isEmpty();
            assertThat(user.getStdout().lines().distinct())
                    .as("one CPU, so one agent")
                    .singleElement()
                    .asString()
                    .startsWith("1234 1 ");

            Container.ExecResult guest =
                    container.execInContainer(SALVO, "--uid", "4711", "--gid", "4711", "/Who.java");
            assertThat(guest.getStderr()).isEmpty();
            assertThat(guest.getStdout()).startsWith("4711 ");
        }
    }

    @Test
    void asProcessOneItPassesSigtermOnAndEnds() throws TimeoutException {
        try (GenericContainer<?> container = container("exec " + SALVO + " /Server.java")) {
            WaitingConsumer log = new WaitingConsumer();
            container.withLogConsumer(log).start();
            engine.killContainerCmd(container.getContainerId())
                    .withSignal("SIGTERM")
                    .exec();
            log.waitUntil(frame -> frame.getUtf8String().contains("hook"), 3, TimeUnit.MINUTES);
            assertThat(engine.waitContainerCmd(container.getContainerId())
                            .start()
                            .awaitStatusCode())
                    .isEqualTo(143);
        }
    }

    private GenericContainer<?> container(String command) {
        GenericContainer<?> container = new GenericContainer<>(IMAGE);
        container
                .withImagePullPolicy(image -> false)
                .withNetworkMode("none")
                .withEnv("JAVA_HOME", "/jdk")
                .withEnv("PATH", "/bin");
        container.withCopyFileToContainer(MountableFile.forHostPath(InstallIT.ARCHIVE), "/salvo.tar.gz");
        container
                .withCopyToContainer(Transferable.of(WHO), "/Who.java")
                .withCopyToContainer(Transferable.of(SERVER), "/Server.java");
        container
                .withCommand("/bin/sh", "-c", UNPACK + command)
                .waitingFor(Wait.forLogMessage("ready\\s*", 1).withStartupTimeout(Duration.ofMinutes(3)));
        return container;
    }
}
