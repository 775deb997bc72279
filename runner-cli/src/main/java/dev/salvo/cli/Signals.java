package dev.salvo.cli;

import dev.salvo.cli.host.Interruptions;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Catches the signals that would end this JVM. */
final class Signals {
    private Signals() {}

    /** {@code SIGINT} is left alone if the supplier says that the job has had it from the terminal too. */
    static Interruptions forwardTo(Consumer<String> kill, BooleanSupplier jobWasInterrupted) {
        Interruptions interruptions = new Interruptions(kill, Runtime.getRuntime()::halt);
        for (String name : Interruptions.SIGNALS.keySet()) {
            SignalHandler.install(name, () -> {
                if (!name.equals("INT") || !jobWasInterrupted.getAsBoolean()) {
                    interruptions.receive(name);
                }
            });
        }
        return interruptions;
    }
}
