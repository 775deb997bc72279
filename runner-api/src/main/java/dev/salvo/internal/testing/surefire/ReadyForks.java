package dev.salvo.internal.testing.surefire;

import dev.salvo.internal.inputs.FileQuery;
import dev.salvo.internal.inputs.FileSnapshot;
import dev.salvo.internal.job.PoolContext;
import dev.salvo.internal.maven.protocol.ForkProtocol;
import dev.salvo.internal.maven.protocol.PacketReader;
import dev.salvo.internal.os.JvmVariables;
import dev.salvo.internal.pool.fork.ChannelProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The forks that a pool starts between two commands, one for each of the first few executions that the last command ran. Each
 * stands by before Surefire's booter, so it can run whichever classes the next command chooses. It is thread-safe.
 */
final class ReadyForks implements PoolContext.ClientScoped {
    private static final int MAX_FORKS = 4;
    private static final Duration BOOT_LIMIT = Duration.ofSeconds(10);

    /**
     * Options with which a JVM reads no file of the project's as it starts, and agents that do not mind classes that
     * are loaded already.
     */
    private static final Pattern HARMLESS_OPTION = Pattern.compile(
            "-D(?!java\\.(system|security)|com\\.sun\\.management).*|-X(ms|mx|mn|ss)\\w+|-[ed]s?a(:.*)?|-Xshare:\\w+|-server"
                    + "|-XX:(?!.*(File|Flags|Archive|Recording|AOT))[-+\\w]+(=[\\w.]+)?"
                    + "|--(add-opens|add-exports|add-reads|add-modules|illegal-access|enable-preview|enable-native-access).*|[^-@].*|-jar"
                    + "|-javaagent:[^=]*/(org\\.jacoco\\.agent-0\\.8\\.([4-9]|\\d\\d)-runtime|mockito-core-[^/]*|byte-buddy-agent-[^/]*)\\.jar(=.*)?");

    private final PoolContext context;

    /** The commands that forks were started with since the last client left, in that order. */
    private final Map<ForkCommand, ForkSpec> wanted = new LinkedHashMap<>();

    /** The oldest first. */
    private final Map<ForkCommand, CompletableFuture<Optional<Ready>>> ready = new LinkedHashMap<>();

    /** Writes the files that Surefire's booter reads. */
    interface Setup {
        void writeTo(Path folder) throws IOException;
    }

    /** A fork that stands by, with the files that its JVM has relied on so far. */
    private record Ready(ChannelProcess process, Path folder, FileSnapshot reliedOn) {}

    private ReadyForks(PoolContext context) {
        this.context = context;
    }

    static ReadyForks of(PoolContext context) {
        return context.service(ReadyForks.class, ReadyForks::new);
    }

    static boolean canStandBy(ForkCommand command) {
        return Stream.concat(command.words().stream(), JvmVariables.options(command.environment()).stream())
                .allMatch(word -> word.equals(ForkSpec.ARGUMENT_FILE)
                        || HARMLESS_OPTION.matcher(word).matches());
    }

    /** A folder for a fork that is to list the classes that it loads, for those that will stand by. */
    Path newFolder(ForkCommand command) throws IOException {
        Path folder = context.tempFolder().newFolderForJobs("fork");
        Path list = folder.resolveSibling(
                "classes-" + Integer.toHexString(command.environment().folder().hashCode()));
        Files.createSymbolicLink(folder.resolve(ForkProtocol.CLASS_LIST), list);
        return folder;
    }

    /** Lets the fork with this command go on, if there is one and it is as good as a new one. Otherwise it returns null. */
    @Nullable
    ChannelProcess release(ForkCommand command, ForkSpec fork, Setup setup) throws IOException {
        CompletableFuture<Optional<Ready>> starting;
        synchronized (this) {
            wanted.put(command, fork);
            starting = ready.remove(command);
        }
        Ready found = starting == null ? null : starting.join().orElse(null);
        if (found == null) {
            return null;
        }
        if (found.reliedOn.changes().isEmpty()) {
            setup.writeTo(found.folder);
            found.process.send(ForkProtocol.release());
            if (answers(found.process)) {
                return found.process;
            }
        }
        found.process.kill();
        return null;
    }

    /** Starts the forks for the next command. */
    @Override
    public synchronized void reset() {
        wanted.entrySet().stream()
                .limit(MAX_FORKS)
                .filter(next -> !ready.containsKey(next.getKey()))
                .forEach(next -> {
                    ForkCommand command = next.getKey();
                    ForkSpec fork = next.getValue();
                    ready.put(command, CompletableFuture.supplyAsync(() -> start(command, fork), context.threads()));
                });
        for (Iterator<Map.Entry<ForkCommand, CompletableFuture<Optional<Ready>>>> older =
                        ready.entrySet().iterator();
                older.hasNext(); ) {
            Map.Entry<ForkCommand, CompletableFuture<Optional<Ready>>> each = older.next();
            boolean replaced = !wanted.containsKey(each.getKey())
                    && wanted.keySet().stream()
                            .anyMatch(command -> command.environment()
                                    .folder()
                                    .equals(each.getKey().environment().folder()));
            if (replaced || ready.size() > MAX_FORKS) {
                CompletableFuture<Optional<Ready>> spare = each.getValue();
                context.threads().execute(() -> spare.join().ifPresent(fork -> fork.process.kill()));
                older.remove();
            }
        }
        wanted.clear();
    }

    private Optional<Ready> start(ForkCommand command, ForkSpec fork) {
        try {
            List<Path> folders = command.classPath().stream()
                    .filter(entry -> !entry.toFile().isFile())
                    .toList();
            // As it boots, a JVM reads the modules on its module path. A build that is under way might hide a part of
            // them.
            List<Path> modules = command.arguments().isEmpty() ? List.of() : folders;
            FileSnapshot duringBoot = FileSnapshot.of(
                    modules.stream().map(folder -> FileQuery.tree(folder, "")).toList());
            FileSnapshot reliedOn = FileSnapshot.of(inputsOf(command, modules));
            Path folder = newFolder(command);
            Files.write(
                    folder.resolve(ForkProtocol.STAND_BY),
                    folders.stream().map(Path::toString).toList());
            ChannelProcess process = command.start(fork, folder, context);
            if (answers(process) && duringBoot.changes().isEmpty()) {
                return Optional.of(new Ready(process, folder, reliedOn));
            }
            process.kill();
        } catch (IOException | RuntimeException e) {
            // The next command starts a fork as usual, and reports the failure if it is still there.
        }
        return Optional.empty();
    }

    private static List<FileQuery> inputsOf(ForkCommand command, List<Path> modules) {
        List<FileQuery> inputs = new ArrayList<>(List.of(
                FileQuery.of(FileQuery.Kind.STAMP, Path.of(command.words().get(0)))));
        for (Path entry : command.classPath()) {
            inputs.add(FileQuery.of(FileQuery.Kind.STAMP, entry));
            inputs.add(FileQuery.of(FileQuery.Kind.TARGET, entry));
        }
        for (Path module : modules) {
            inputs.add(FileQuery.matches(module, "**"));
            inputs.add(FileQuery.of(FileQuery.Kind.CONTENT, module.resolve("module-info.class")));
        }
        return inputs;
    }

    /** Waits for the fork to say that it is ready, which it does after its start and again after its release. */
    private static boolean answers(ChannelProcess fork) {
        try {
            PacketReader packet = fork.next(ChannelProcess.Output.DISCARD, ChannelProcess.after(BOOT_LIMIT));
            return packet != null && ForkProtocol.isReady(packet);
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
