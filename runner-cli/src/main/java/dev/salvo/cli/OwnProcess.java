package dev.salvo.cli;

import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.cli.host.Host;
import dev.salvo.cli.terminal.Terminal;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;

/** The host of a command that has the JVM to itself. */
record OwnProcess(Terminal terminal) implements Host {

    @Override
    @SuppressWarnings("try") // The suspension is there to be closed.
    public int withPool(Salvo.Builder builder, ToIntFunction<Salvo> work) {
        try (Salvo salvo = builder.build();
                Suspension unused = Suspension.of(salvo, terminal)) {
            return work.applyAsInt(salvo);
        }
    }

    @Override
    public void started(Run run, BooleanSupplier jobWasInterrupted) {
        Signals.forwardTo(run::kill, jobWasInterrupted);
    }
}
