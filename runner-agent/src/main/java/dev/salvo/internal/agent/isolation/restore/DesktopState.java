package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;
import static dev.salvo.internal.agent.isolation.restore.StaticState.whenUsed;

import dev.salvo.internal.agent.jdk.JdkMembers;
import dev.salvo.internal.agent.jdk.StaticField;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parts of {@code java.desktop} that need no screen: beans, images in memory, and Image I/O. */
final class DesktopState {
    private static final String GRAPHICS = "java.awt.GraphicsEnvironment";
    private static final String CONTEXT = "sun.awt.AppContext";
    private static final String BEAN_CONTEXT = "java.beans.ThreadGroupContext";
    private static final String STREAM_CLOSER = "com.sun.imageio.stream.StreamCloser";

    private DesktopState() {}

    static JvmState create() {
        return all(
                // Search paths, editors and bean infos are kept for each thread group.
                repaired(BEAN_CONTEXT, DesktopState::forgetBeanContexts),
                emptied("com.sun.beans.introspect.ClassInfo"),
                emptied("com.sun.beans.TypeResolver"),
                emptied("com.sun.beans.finder.MethodFinder"),
                emptied("com.sun.beans.finder.ConstructorFinder"),

                // AWT.
                retireUnlessEqual("java.awt.Toolkit", "toolkit", null, "it used the AWT toolkit"),
                whenUsed(GRAPHICS, DesktopState::forgetHeadless),

                // Image I/O keeps its settings and its plug-ins in the application's context.
                whenUsed(CONTEXT, DesktopState::renewImageIo),
                reset(STREAM_CLOSER, "streamCloser", null),
                reset(STREAM_CLOSER, "toCloseQueue", null));
    }

    private static JvmState emptied(String className) {
        return repaired(className, () -> JdkMembers.call(StaticField.value(className, "CACHE"), "clear"));
    }

    private static void forgetBeanContexts() {
        Object contexts = StaticField.value(BEAN_CONTEXT, "contexts");
        JdkMembers.overwrite(contexts, JdkMembers.create(contexts.getClass(), List.of()));
    }

    /** AWT loads one native library for a screen and another for none, and the first script's choice stands. */
    private static @Nullable String forgetHeadless() {
        String given = LaunchProperties.initial("java.awt.headless");
        String display = System.getenv("DISPLAY");
        boolean headlessAnyway = given != null
                ? Boolean.parseBoolean(given)
                : "Linux".equals(LaunchProperties.initial("os.name")) && (display == null || display.isBlank());
        if (!headlessAnyway
                || Objects.equals(StaticField.of(GRAPHICS, "headless").get(), false)) {
            return "it used AWT where there may be a screen";
        }
        StaticField.of(GRAPHICS, "headless").set(null);
        StaticField.of(GRAPHICS, "defaultHeadless").set(null);
        return null;
    }

    private static @Nullable String renewImageIo() {
        Object context = StaticField.of(CONTEXT, "mainAppContext").get();
        if (context == null) {
            return null;
        }
        for (Iterator<?> values =
                        ((Map<?, ?>) JdkMembers.get(context, "table")).values().iterator();
                values.hasNext(); ) {
            Object value = values.next();
            switch (value.getClass().getName()) {
                case "javax.imageio.ImageIO$CacheInfo" -> values.remove();
                case "javax.imageio.spi.IIORegistry" -> renewRegistry(value);
                default -> {
                    // The rest belongs to the event queue, whose classes retire the agent if they are used.
                }
            }
        }
        for (String field : List.of("mostRecentKeyValue", "shadowMostRecentKeyValue", "contextClassLoader")) {
            JdkMembers.set(context, field, null);
        }
        return null;
    }

    private static void renewRegistry(Object registry) {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        // The constructor looks there for plug-ins, and the agent's class path may be an application's.
        thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            Object blank = JdkMembers.create(registry.getClass(), List.of());
            JdkMembers.overwrite(registry, blank);
            // Its finalizer would empty the map that is now the registry's.
            JdkMembers.set(blank, "categoryMap", new HashMap<>());
            ((Map<?, ?>) JdkMembers.get(registry, "categoryMap"))
                    .values()
                    .forEach(part -> JdkMembers.redirect(part, blank, registry));
        } finally {
            thread.setContextClassLoader(own);
        }
    }
}
