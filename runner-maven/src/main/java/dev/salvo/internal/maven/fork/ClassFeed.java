package dev.salvo.internal.maven.fork;

import dev.salvo.internal.maven.protocol.Channel;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.maven.surefire.api.util.TestsToRun;
import org.jspecify.annotations.Nullable;

/** Gives a provider the classes that the coordinator sends. Asking for another tells that the last one has ended. */
final class ClassFeed extends TestsToRun {
    private final ClassLoader tests;
    private final boolean keepsRootStore;
    private final List<Class<?>> given = new ArrayList<>();
    private @Nullable Packet pending;
    private boolean running;

    ClassFeed(Packet first, ClassLoader tests, boolean keepsRootStore) {
        super(Collections.emptySet());
        this.pending = first;
        this.tests = tests;
        this.keepsRootStore = keepsRootStore;
    }

    @Override
    public boolean allowEagerReading() {
        return false;
    }

    @Override
    public Iterator<Class<?>> iterated() {
        return given.iterator();
    }

    @Override
    public Iterator<Class<?>> iterator() {
        return new Iterator<Class<?>>() {
            @Override
            public boolean hasNext() {
                return awaitClass() != null;
            }

            @Override
            public Class<?> next() {
                Packet command = awaitClass();
                if (command == null) {
                    throw new NoSuchElementException();
                }
                return begin(command.text(Field.CLASS));
            }
        };
    }

    @Override
    public String toString() {
        return "the classes that Salvo sends";
    }

    private @Nullable Packet awaitClass() {
        if (running) {
            running = false;
            Channel.send(new Packet(Packet.Type.CLASS_ENDED));
            pending = Channel.receive();
            if (pending == null) {
                closeRootStore();
            }
        }
        return pending;
    }

    private Class<?> begin(String name) {
        running = true;
        if (keepsRootStore) {
            RootStore.expectClass();
        }
        try {
            Class<?> type = tests.loadClass(name);
            given.add(type);
            return type;
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("cannot load " + name, e);
        }
    }

    /** Surefire reports a failure here as a test that is named after the engine. */
    private static void closeRootStore() {
        try {
            RootStore.close();
        } catch (Throwable failure) {
            String engine = "JUnit Jupiter";
            Channel.send(new Packet(failure instanceof AssertionError ? Packet.Type.FAILED : Packet.Type.ERROR)
                    .with(Field.CLASS, engine)
                    .with(Field.NAME, engine)
                    .with(Field.MESSAGE, failure.getMessage())
                    .with(Field.TRACE, EventSender.traceOf(failure)));
            Channel.send(new Packet(Packet.Type.SET_ENDED).with(Field.CLASS, engine));
        }
    }
}
