package dev.salvo.cli;

import dev.salvo.cli.daemon.Daemon;
import java.io.IOException;

/** The entry point of a daemon. */
public final class DaemonMain {
    private DaemonMain() {}

    public static void main(String[] arguments) throws InterruptedException {

        try {
            Daemon.serve(arguments, Main::run, OutOfMemory::new);
        } catch (IOException e) {
            System.err.println(e.getMessage());
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }
}
