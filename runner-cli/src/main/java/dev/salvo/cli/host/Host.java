package dev.salvo.cli.host;

import dev.salvo.Run;
import dev.salvo.Salvo;
import dev.salvo.cli.options.Arguments;
import dev.salvo.internal.os.Environment;
import dev.salvo.internal.os.Jdk;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;

/** Where a command runs. It knows the caller, supplies the pool, and passes on signals. */
public interface Host {
    /** The caller's working directory and variables. Outside the daemon, they are those of this process. */
    default Environment environment() {
        return Environment.ofThisProcess();
    }

    /** The JDK that the caller has chosen. */
    default Jdk jdk() {
        return Jdk.ofThisProcess();
    }

    /** Called before the command has any effect. It throws if the command has to run elsewhere. */
    default void admit(Arguments arguments) {}

    /** The same, once it is known that there is one job, which gets the command's input. */
    default void admitLoneJob(Arguments arguments) {}

    /** Does the command's work on a pool that is as the builder says, and returns the exit code. */
    int withPool(Salvo.Builder builder, ToIntFunction<Salvo> work);

    /** Takes the run that signals are for, and a way to tell that its job has had Ctrl-C from the terminal. */
    void started(Run run, BooleanSupplier jobWasInterrupted);
}
