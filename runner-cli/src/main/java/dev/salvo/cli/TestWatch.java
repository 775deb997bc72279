package dev.salvo.cli;

import dev.salvo.Listener;
import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.SalvoException;
import dev.salvo.Tests;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.host.Interruptions;
import dev.salvo.cli.options.Arguments;
import dev.salvo.cli.options.ControlOptions;
import dev.salvo.cli.options.TestOptions;
import dev.salvo.cli.records.Entry;
import dev.salvo.cli.terminal.Terminal;
import dev.salvo.cli.watch.Keys;
import dev.salvo.cli.watch.OwnWrites;
import dev.salvo.cli.watch.Polling;
import dev.salvo.cli.watch.TestInputs;
import dev.salvo.cli.watch.TestSources;
import dev.salvo.internal.access.LibraryAccess;
import dev.salvo.internal.inputs.Changes;
import dev.salvo.internal.stdin.Client;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** {@code salvo test --watch}: runs the tests after each change, on one pool, which keeps Maven warm. */
final class TestWatch implements Host, AutoCloseable {
    private final Terminal terminal;
    private final Batch batch;
    private final TestInputs inputs;
    private final Keys keys;
    private final Interruptions interruptions = Signals.forwardTo(this::signal, () -> false);
    private volatile @Nullable Salvo pool;

    // Guarded by this.
    private @Nullable Run current;
    private boolean outdated;

    TestWatch(Arguments arguments, Terminal terminal) {
        this.terminal = terminal;
        this.batch = new Batch(arguments, terminal, this, true);
        this.inputs =
                new TestInputs(new TestSources(TestOptions.projects(arguments), TestOptions.classPath(arguments)));
        this.keys = new Keys(
                terminal.in(), terminal.isOnScreen(Listener.Stream.ERR) && !arguments.has(ControlOptions.HANDLE_INPUT));
    }

    /** Returns the exit code, once a signal has come. */
    int run(Tests tests, BiFunction<Tests, Salvo, List<Entry>> finder) {
        OwnWrites ownWrites = new OwnWrites();
        for (Tests next = tests; next != null; ) {
            Tests chosen = next;
            runRound(salvo -> finder.apply(chosen, salvo));
            Set<String> written = inputs.changes().byPath().keySet();
            boolean byTests = ownWrites.recordRunAndDetectLoop(written);
            if (byTests) {
                inputs.markSeen();
                terminal.say(OwnWrites.message(written));
            }
            next = awaitNext(tests, written.isEmpty() || byTests);
        }
        return interruptions.exitCode();
    }

    private void runRound(Function<Salvo, List<Entry>> finder) {
        inputs.markSeen();
        AtomicBoolean built = new AtomicBoolean();
        Function<Salvo, List<Entry>> noting = salvo -> {
            try {
                return finder.apply(salvo);
            } finally {
                inputs.addBuild(LibraryAccess.inputsOfBuild(salvo), LibraryAccess.outputsOfBuild(salvo));
                built.set(true);
            }
        };
        CompletableFuture<?> round =
                CompletableFuture.runAsync(() -> runOnce(noting), task -> new Thread(task, "salvo-tests").start());
        // A build is left to finish, since Maven may not notice what a killed one left half written. Only then is it
        // known what it wrote.
        if (!Polling.awaitSettled(
                        () -> built.get() ? codeAmong(inputs.changes()) : Map.<String, Changes.Change>of(),
                        round::isDone)
                .isEmpty()) {
            stopRound();
        }
        round.join();
        synchronized (this) {
            current = null;
            outdated = false;
        }
    }

    /** Waits for a change or a key, and returns the tests to run then. Returns null after a signal. */
    private @Nullable Tests awaitNext(Tests tests, boolean isIdle) {
        if (interruptions.exitCode() != 0) {
            return null;
        }
        boolean takesKeys = isIdle && keys.listen();
        if (isIdle) {
            batch.note("watching for changes; " + (takesKeys ? "Enter runs all tests, f the failures, and " : "")
                    + "Ctrl-C ends it");
        }
        Map<String, Changes.Change> changes = Polling.awaitSettled(
                () -> inputs.changes().byPath(), () -> interruptions.exitCode() != 0 || keys.pressed() != null);
        Keys.Key key = keys.pressed();
        keys.stopListening();
        if (!changes.isEmpty()) {
            batch.note(Polling.describe(changes.keySet()));
        }
        return interruptions.exitCode() != 0 ? null : key == Keys.Key.FAILURES ? tests.onlyFailed() : tests;
    }

    private void runOnce(Function<Salvo, List<Entry>> finder) {
        try {
            batch.run(finder);
        } catch (SalvoException buildFailed) {
            terminal.say(String.valueOf(buildFailed.getMessage()));
        }
    }

    private static Map<String, Changes.Change> codeAmong(Changes changes) {
        Map<String, Changes.Change> code = new HashMap<>(changes.byPath());
        code.keySet().removeIf(path -> !OwnWrites.isCode(path));
        return code;
    }

    private synchronized void stopRound() {
        outdated = true;
        if (current != null) {
            current.kill("KILL");
        }
    }

    private synchronized void signal(String name) {
        if (current == null) {
            keys.stopListening();
            Runtime.getRuntime().halt(interruptions.exitCode());
        } else {
            current.kill(name);
        }
    }

    @Override
    @SuppressWarnings("try") // The suspension is there to be closed.
    public int withPool(Salvo.Builder builder, ToIntFunction<Salvo> work) {
        Salvo salvo = Objects.requireNonNullElseGet(pool, builder::build);
        pool = salvo;
        LibraryAccess.serve(salvo, builder, Client.THIS_PROCESS);
        try (Suspension unused = Suspension.of(salvo, terminal)) {
            return work.applyAsInt(salvo);
        } finally {
            // Tests leave their statics in their agents.
            if (salvo.snapshot().agents() > 0) {
                close();
            } else {
                LibraryAccess.dismissClient(salvo);
            }
        }
    }

    @Override
    public synchronized void started(Run run, BooleanSupplier jobWasInterrupted) {
        current = run;
        if (outdated) {
            run.kill("KILL");
        }
    }

    @Override
    public void close() {
        Salvo last = pool;
        pool = null;
        if (last != null) {
            last.close();
        }
    }
}
