package dev.salvo.internal.maven.fork;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.maven.protocol.Channel;
import dev.salvo.internal.maven.protocol.Field;
import dev.salvo.internal.maven.protocol.Packet;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.surefire.api.provider.AbstractProvider;
import org.apache.maven.surefire.api.provider.ProviderParameters;
import org.apache.maven.surefire.api.provider.SurefireProvider;
import org.apache.maven.surefire.api.suite.RunResult;
import org.apache.maven.surefire.api.testset.TestSetFailedException;
import org.jspecify.annotations.Nullable;

/** Stands before the provider that Surefire chose, and has it list or run what the coordinator asks for. */
public final class ForkProvider extends AbstractProvider {
    private final ProviderParameters parameters;
    private final String providerName;

    /** Whether the execution has one fork under Maven, so that its classes share what the framework keeps for a run. */
    private final boolean oneRun;

    public ForkProvider(ProviderParameters parameters) {
        this.parameters = parameters;
        providerName = requireNonNull(parameters.getProviderProperties().remove("salvo.provider"));
        oneRun = Boolean.parseBoolean(parameters.getProviderProperties().remove("salvo.oneRun"));
    }

    @Override
    public Iterable<Class<?>> getSuites() {
        return provider().getSuites();
    }

    @Override
    public RunResult invoke(@Nullable Object unused) throws TestSetFailedException, InvocationTargetException {
        Packet command = Channel.receive();
        if (command != null && command.type() == Packet.Type.LIST_CLASSES) {
            Channel.send(listClasses());
            command = Channel.receive();
        }
        if (command == null) {
            return RunResult.noTestsRun();
        }
        return provider()
                .invoke(
                        command.type() == Packet.Type.RUN_ALL
                                ? null
                                : new ClassFeed(command, parameters.getTestClassLoader(), oneRun));
    }

    private Packet listClasses() {
        List<Class<?>> classes = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Class<?> type : getSuites()) {
            classes.add(type);
            // TestNG's provider leaves it to the framework to pass over these.
            if (!Modifier.isAbstract(type.getModifiers()) || !providerName.contains("TestNG")) {
                names.add(type.getName());
            }
        }
        SharedState shared = new SharedState(parameters);
        return new Packet(Packet.Type.CLASSES)
                .withList(Field.CLASSES, names)
                .with(Field.UNSPLIT, oneRun ? shared.whyUnsplit(classes) : null)
                .with(Field.TAINTED, shared.observesSessions());
    }

    /** A new one each time, since some remember the classes that they have listed. */
    private SurefireProvider provider() {
        try {
            return Class.forName(providerName, true, parameters.getTestClassLoader())
                    .asSubclass(SurefireProvider.class)
                    .getConstructor(ProviderParameters.class)
                    .newInstance(parameters);
        } catch (ReflectiveOperationException e) {
            Throwable cause = e.getCause() != null ? e.getCause() : e;
            throw new IllegalStateException(cause.toString(), cause);
        }
    }
}
