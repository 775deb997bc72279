package dev.salvo.internal.agent.kind.test;

import java.io.IOException;
import java.io.InputStream;

/** Links the package {@code bridge} to whichever JUnit is on the tests' class path. The tests cannot see it. */
final class BridgeLoader extends ClassLoader {
    private static final String PACKAGE = "dev.salvo.internal.agent.kind.test.bridge.";
    private static final ClassLoader AGENT = BridgeLoader.class.getClassLoader();

    private BridgeLoader(ClassLoader tests) {
        super(tests);
    }

    static Bridge to(ClassLoader tests) throws ReflectiveOperationException {
        return new BridgeLoader(tests)
                .loadClass(PACKAGE + "LauncherBridge")
                .asSubclass(Bridge.class)
                .getConstructor(ClassLoader.class)
                .newInstance(tests);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(PACKAGE)) {
            return (name.startsWith("dev.salvo.") ? AGENT : getParent()).loadClass(name);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream in = AGENT.getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
