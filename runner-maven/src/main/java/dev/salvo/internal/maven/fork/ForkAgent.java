package dev.salvo.internal.maven.fork;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * A Java agent, because that adds a jar to the class path however Surefire has written the path. Its argument, if it has
 * one, names a file that holds the patched class which calls {@link RootStore}.
 */
public final class ForkAgent implements ClassFileTransformer {
    private final byte[] patched;

    private ForkAgent(byte[] patched) {
        this.patched = patched;
    }

    public static void premain(@Nullable String file, Instrumentation instrumentation) throws IOException {
        // A test may start another JVM with the options of its own, even after the file has gone.
        if (file != null && new File(file).isFile()) {
            instrumentation.addTransformer(new ForkAgent(Files.readAllBytes(new File(file).toPath())));
            RootStore.patched = true;
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        // A copy of JUnit in another loader is one that the tests run by themselves.
        return "org/junit/jupiter/engine/descriptor/JupiterEngineDescriptor".equals(name)
                        && redefined == null
                        && ForkAgent.class.getClassLoader().equals(loader)
                ? patched.clone()
                : null;
    }
}
