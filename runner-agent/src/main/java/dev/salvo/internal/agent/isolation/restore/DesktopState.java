package dev.salvo.internal.agent.isolation.restore;

import static dev.salvo.internal.agent.isolation.restore.StaticState.all;
import static dev.salvo.internal.agent.isolation.restore.StaticState.repaired;
import static dev.salvo.internal.agent.isolation.restore.StaticState.reset;
import static dev.salvo.internal.agent.isolation.restore.StaticState.retireUnlessEqual;
import static dev.salvo.internal.agent.isolation.restore.StaticState.whenUsed;

import dev.salvo.internal.agent.jdk.Assumption;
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
    private DesktopState() {}

    static JvmState create() {
        return all(
                // Search paths, editors and bean infos are kept for each thread group.
                repaired(Assumption.BEAN_CONTEXTS, () -> renew(Assumption.BEAN_CONTEXTS)),
                emptied(Assumption.BEAN_CLASSES),
                emptied(Assumption.BEAN_TYPES),
                emptied(Assumption.BEAN_METHODS),
                emptied(Assumption.BEAN_CONSTRUCTORS),

                // AWT.
                retireUnlessEqual(Assumption.TOOLKIT, null, "it used the AWT toolkit"),
                whenUsed(Assumption.HEADLESS, DesktopState::forgetHeadless),

                // Image I/O. The application's context has its plug-ins until Java 25, and its settings until 26.
                whenUsed(Assumption.APP_CONTEXT, DesktopState::renewImageIo),
                repaired(Assumption.IMAGE_SETTINGS, () -> renew(Assumption.IMAGE_SETTINGS)),
                repaired(Assumption.IMAGE_REGISTRY, () -> renewRegistry(StaticField.value(Assumption.IMAGE_REGISTRY))),
                reset(Assumption.STREAM_CLOSER, null),
                reset(Assumption.STREAMS_TO_CLOSE, null));
    }

    private static JvmState emptied(Assumption row) {
        return repaired(row, () -> {
            Object cache = StaticField.value(row);
            if (cache instanceof Map<?, ?> map) {
                map.clear();
            } else {
                JdkMembers.call(cache, Assumption.CLEAR_BEAN_CACHE);
            }
        });
    }

    private static void renew(Assumption row) {
        Object singleton = StaticField.value(row);
        JdkMembers.overwrite(singleton, JdkMembers.create(singleton.getClass(), List.of()));
    }

    /** AWT loads one native library for a screen and another for none, and the first script's choice stands. */
    private static @Nullable String forgetHeadless() {
        String given = LaunchProperties.initial("java.awt.headless");
        String display = System.getenv("DISPLAY");
        boolean headlessAnyway = given != null
                ? Boolean.parseBoolean(given)
                : "Linux".equals(LaunchProperties.initial("os.name")) && (display == null || display.isBlank());
        if (!headlessAnyway
                || Objects.equals(StaticField.of(Assumption.HEADLESS).get(), false)) {
            return "it used AWT where there may be a screen";
        }
        StaticField.of(Assumption.HEADLESS).set(null);
        StaticField.of(Assumption.DEFAULT_HEADLESS).set(null);
        return null;
    }

    private static @Nullable String renewImageIo() {
        Object context = StaticField.of(Assumption.APP_CONTEXT).get();
        if (context == null) {
            return null;
        }
        for (Iterator<?> values = ((Map<?, ?>) JdkMembers.get(context, Assumption.APP_VALUES))
                        .values()
                        .iterator();
                values.hasNext(); ) {
            Object value = values.next();
            // The rest belongs to the event queue, whose classes retire the agent if they are used.
            if (Assumption.IMAGE_SETTINGS_CLASS.isClassOf(value)) {
                values.remove();
            } else if (Assumption.IMAGE_REGISTRY.isClassOf(value)) {
                renewRegistry(value);
            }
        }
        for (Assumption field : List.of(Assumption.APP_RECENT, Assumption.APP_SHADOW, Assumption.APP_LOADER)) {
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
            JdkMembers.set(blank, Assumption.IMAGE_PLUG_INS, new HashMap<>());
            ((Map<?, ?>) JdkMembers.get(registry, Assumption.IMAGE_PLUG_INS))
                    .values()
                    .forEach(part -> JdkMembers.redirect(part, blank, registry));
        } finally {
            thread.setContextClassLoader(own);
        }
    }
}
