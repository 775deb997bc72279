package dev.salvo.internal.agent.isolation.restore;

import static java.util.Objects.requireNonNull;

import dev.salvo.internal.agent.jdk.StaticField;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A native library belongs to one class loader for good, so the next script could not load it again. */
final class NativeLibraries implements JvmState {
    private final StaticField loaded = StaticField.of("jdk.internal.loader.NativeLibraries", "loadedLibraryNames");
    private final String jdk = System.getProperty("java.home");

    @Override
    public @Nullable String restore() {
        for (Object library : ((Set<?>) requireNonNull(loaded.get())).toArray()) {
            if (!library.toString().startsWith(jdk)) {
                return "it loaded the native library " + library;
            }
        }
        return null;
    }
}
