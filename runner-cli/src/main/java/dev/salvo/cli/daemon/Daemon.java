package dev.salvo.cli.daemon;

import static java.util.Objects.requireNonNull;

import dev.salvo.cli.host.Host;
import dev.salvo.cli.host.Interruptions;
import dev.salvo.cli.options.DaemonOptions;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves the commands of one {@link Context}, each on a thread of its own, until it is idle, outdated or told to stop. */
public final class Daemon {
    /** A client that finds no free slot runs its command by itself. */
    private static final int SLOTS = 32;

    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration STOP_GRACE = Duration.ofSeconds(10);

    private final Registry registry;
    private final Registry.Entry entry;
    private final String key;
    private final Context context;
    private final Program program;
    private final DaemonLog log;
    private final Callers callers = new Callers();
    private final IdlePools pools = new IdlePools();
    private final List<Slot> slots = new ArrayList<>();

    // Guarded by this.
    private final Set<Command> commands = new HashSet<>();
    private Duration idleTime = DaemonOptions.USUAL_IDLE_TIME;
    private long lastUsed = System.nanoTime();
    private boolean retiring;

    /** What a command line does. */
    public interface Program {
        int run(List<String> words, Terminal terminal, Host host);
    }

    private Daemon(Path folder, String key, Context context, Program program) {
        this.registry = new Registry(requireNonNull(folder.getParent()));
        this.entry = new Registry.Entry(folder);
        this.log = new DaemonLog(registry.log());
        this.key = key;
        this.context = context;
        this.program = program;
    }

    /**
     * Takes the arguments and the input that {@link Starter} gives, and returns when the JVM is to end.
     *
     * @param onFault makes the handler of uncaught exceptions, given a way to end all commands with a message
     */
    public static void serve(
            String[] arguments, Program program, Function<Consumer<String>, Thread.UncaughtExceptionHandler> onFault)
            throws IOException, InterruptedException {
        Context context = new Context(Request.text(System.in.readAllBytes()));
        Daemon daemon = new Daemon(Path.of(arguments[0]), arguments[1], context, program);
        Thread.UncaughtExceptionHandler handler = onFault.apply(daemon::stopCommands);
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            try {
                daemon.log.write("the thread " + thread.getName() + " has failed", fault);
            } finally {
                handler.uncaughtException(thread, fault);
            }
        });
        FileChannel lock = FileChannel.open(daemon.entry.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try (lock) {
            lock.lock();
            daemon.open();
            daemon.log.write("started, on Java " + Runtime.version());
            System.out.println(Starter.READY);
            daemon.awaitEnd();
            daemon.pools.close();
            daemon.log.write("ended");
            daemon.entry.delete();
        }
    }

    private void open() throws IOException, InterruptedException {
        Properties description = new Properties();
        description.setProperty("key", key);
        description.setProperty("pid", Long.toString(ProcessHandle.current().pid()));
        description.setProperty("java", System.getProperty("java.version"));

        try (Writer text = Files.newBufferedWriter(entry.description())) {
            description.store(text, null);
        }
        for (int number = 0; number < SLOTS; number++) {
            slots.add(new Slot(entry.folder(), number));
        }
        Slot.makePipes(slots);
        for (Slot slot : slots) {
            Slot.Line first = slot.open();
            new Thread(() -> attend(slot, first), "salvo-slot").start();
        }
        registry.publish(key, entry);
    }

    private void attend(Slot slot, Slot.Line first) {
        try {
            for (Slot.Line line = first; ; line = slot.open()) {
                slot.awaitClient(line);
                slot.close(line, converse(slot, line));
            }
        } catch (IOException | InterruptedException folderGone) {
            retire("its pipes are gone");
        } catch (RuntimeException | LinkageError fault) {
            // The client would wait for ever. Its jars may have been overwritten.
            try {
                log.write("cannot serve a client", fault);
            } finally {
                Runtime.getRuntime().halt(1);
            }
        }
    }

    /** Returns when the client has left, and says whether it took its leave. */
    private boolean converse(Slot slot, Slot.Line line) {
        Command command = null;
        List<ProcessHandle> relays = new ArrayList<>();
        boolean relaysInput = false;
        boolean orderly = false;
        try {
            Request request = Request.read(line.asked());
            command = begin(request, slot, line);
            while (true) {
                String message = Request.field(line.asked());
                if (command == null) {
                    orderly = message.equals("goodbye");
                } else if (Interruptions.SIGNALS.containsKey(message)) {
                    command.signal(message);
                } else if (message.equals("suspend")) {
                    command.suspend();
                } else if (message.equals("resume")) {
                    command.resume();
                } else if (message.equals("relaying")) {
                    relaysInput |= Request.number(line.asked()) == 0;
                    ProcessHandle.of(Request.number(line.asked())).ifPresent(relays::add);
                } else {
                    orderly = message.equals("goodbye");
                }
            }
        } catch (IOException left) {
            if (command != null) {
                command.abandon(1);
            }
            if (!orderly) {
                relays.forEach(ProcessHandle::destroyForcibly);
            }
            // A relay of input may have been killed before it opened its pipe, for which a thread here then waits.
            return orderly && !relaysInput;
        }
    }

    /** Starts the command, or else tells the client what to do and returns null. */
    private @Nullable Command begin(Request request, Slot slot, Slot.Line line) {
        try {
            String difference = context.differenceOf(request, slot);
            if (difference != null) {
                line.tell("other " + difference);
                return null;
            }
            if (context.isOutdated()) {
                retire("Salvo or its JDK has been replaced");
                line.tell("again");
                return null;
            }
            Environment environment = Callers.environmentOf(request);
            Jdk jdk = callers.jdkOf(request, environment);
            Command command = jdk == null ? null : new Command(this, request, environment, jdk, slot, line);
            if (command == null || !accept(command)) {
                line.tell(command == null ? "prepare" : "again");
                return null;
            }
            command.start();
            return command;
        } catch (Admission.Declined declined) {
            line.tell(request.declining(String.valueOf(declined.getMessage())));
            log.write("client " + request.pid() + " runs by itself, since " + declined.getMessage());
            return null;
        }
    }

    private synchronized boolean accept(Command command) {
        return !retiring && commands.add(command);
    }

    synchronized void ended(Command command) {
        commands.remove(command);
        lastUsed = System.nanoTime();
    }

    synchronized void endAfterIdle(Duration time) {
        idleTime = time;
    }

    Program program() {
        return program;
    }

    DaemonLog log() {
        return log;
    }

    IdlePools pools() {
        return pools;
    }

    private synchronized void retire(String why) {
        if (!retiring) {
            log.write("takes no more commands, since " + why);
        }
        registry.withdraw(key, entry);
        retiring = true;
    }

    private void awaitEnd() throws InterruptedException {
        while (!isDone()) {
            if (Files.exists(entry.stop())) {
                stop();
                return;
            }
            slots.forEach(Slot::dropStaleClaim);
            Thread.sleep(TICK.toMillis());
        }
    }

    private synchronized boolean isDone() {
        boolean idle = commands.isEmpty()
                && Duration.ofNanos(System.nanoTime() - lastUsed).compareTo(idleTime) >= 0;
        if (idle || !registry.isPublished(key, entry)) {
            retire(idle ? "it has been idle" : "it has had to make room, or its files were deleted");
        }
        return retiring && commands.isEmpty();
    }

    private void stop() throws InterruptedException {
        retire("it was told to stop");
        stopCommands("the daemon was stopped");
        for (long start = System.nanoTime();
                !running().isEmpty() && System.nanoTime() - start < STOP_GRACE.toNanos(); ) {
            Thread.sleep(10);
        }
    }

    private void stopCommands(String why) {
        running().forEach(command -> command.stop(why));
    }

    private synchronized List<Command> running() {
        return List.copyOf(commands);
    }
}
