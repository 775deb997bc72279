package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.whenUsed;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.StaticField;
import java.util.Set;

/** A native library belongs to one class loader for good, so the next script could not load it again. */
final class NativeLibraries {
    private NativeLibraries() {}

    static JvmState create() {
        return all(listedIn(Assumption.OLD_NATIVE_LIBRARIES), listedIn(Assumption.NATIVE_LIBRARIES));
    }

    private static JvmState listedIn(Assumption row) {
        String jdk = System.getProperty("java.home");
        return whenUsed(row, () -> {
            for (Object library : ((Set<?>) StaticField.value(row)).toArray()) {
                if (!library.toString().startsWith(jdk)) {
                    return "it loaded the native library " + library;
                }
            }
            return null;
        });
    }
}
