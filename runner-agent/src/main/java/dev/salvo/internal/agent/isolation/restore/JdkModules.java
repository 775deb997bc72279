package dev.salvo.internal.agent.isolation.restore;

import dev.salvo.internal.agent.jdk.Assumption;
import dev.salvo.internal.agent.jdk.Feature;
import dev.salvo.internal.agent.jdk.JdkAccess;
import dev.salvo.internal.agent.jdk.JdkCheck;
import dev.salvo.internal.agent.jdk.LoadedClasses;
import java.io.ObjectStreamField;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * Covers all state that is not listed. The JDK is too large to list every static field, so using a class that may keep
 * state retires the agent, unless its source has been read. Each script therefore finds such a class untouched, however
 * it or its libraries reach it.
 */
final class JdkModules implements JvmState {
    /** Modules that keep no state of a script's, or whose state {@link JvmStates} lists. */
    private static final Set<String> KNOWN_MODULES = words("""
            java.base java.compiler java.instrument java.logging java.net.http java.scripting java.sql
            java.transaction.xa java.xml jdk.charsets jdk.compiler jdk.crypto.ec jdk.httpserver jdk.internal.md
            jdk.internal.opt jdk.javadoc jdk.jshell jdk.localedata jdk.net jdk.random jdk.unsupported jdk.zipfs
            """);

    /** The same for packages of other modules. */
    private static final Set<String> KNOWN_PACKAGES = words("""
            java.beans com.sun.beans com.sun.beans.editors com.sun.beans.finder com.sun.beans.introspect com.sun.beans.util
            java.awt.color java.awt.geom java.awt.image
            javax.imageio javax.imageio.metadata javax.imageio.plugins.jpeg javax.imageio.spi javax.imageio.stream
            com.sun.imageio.plugins.bmp com.sun.imageio.plugins.common com.sun.imageio.plugins.gif
            com.sun.imageio.plugins.jpeg com.sun.imageio.plugins.png com.sun.imageio.plugins.wbmp com.sun.imageio.stream
            java.lang.management javax.management javax.management.openmbean com.sun.jmx.defaults com.sun.jmx.interceptor
            com.sun.jmx.mbeanserver sun.management com.sun.management.internal
            """);

    /** The same for single classes, with those nested in them. */
    private static final Set<String> KNOWN_CLASSES = words("""
            java.awt.Color java.awt.Dimension java.awt.EventQueue java.awt.GraphicsEnvironment java.awt.Image
            java.awt.Insets java.awt.Point java.awt.Rectangle java.awt.Toolkit
            sun.awt.AWTAccessor sun.awt.AppContext sun.awt.PlatformGraphicsInfo sun.awt.SunToolkit
            sun.awt.image.ByteComponentRaster sun.awt.image.BytePackedRaster sun.awt.image.IntegerComponentRaster
            sun.awt.image.ShortComponentRaster sun.awt.image.SunWritableRaster sun.awt.image.SurfaceManager
            sun.java2d.Disposer sun.java2d.StateTrackableDelegate sun.java2d.StateTracker
            com.sun.naming.internal.ResourceManager com.sun.naming.internal.VersionHelper javax.naming.spi.NamingManager
            jdk.management.jfr.FlightRecorderMXBeanImpl jdk.management.jfr.internal.FlightRecorderMXBeanProvider
            jdk.jfr.internal.jfc.JFC jdk.jfr.internal.jfc.model.SettingsLog jdk.jfr.internal.util.Utils
            jdk.jfr.internal.management.StreamManager sun.security.pkcs11.SunPKCS11
            """);

    /** Left out of the known packages. This class keeps the persistence delegates that a script registers. */
    private static final Set<String> UNKNOWN_CLASSES = Set.of(Assumption.BEAN_DELEGATES.className());

    /** Service lookups and reflection load classes that they never use, so these are watched until they are initialized. */
    private final List<Class<?>> unknown = new ArrayList<>();

    void refresh() {
        for (Class<?> type : LoadedClasses.refresh()) {
            if (mismatch(type) != null
                    || (!KNOWN_MODULES.contains(type.getModule().getName()) && !isKnown(type))) {
                unknown.add(type);
            }
        }
    }

    @Override
    public @Nullable String restore() {
        // The threads that were stopped may have loaded more.
        refresh();
        for (Iterator<Class<?>> types = unknown.iterator(); types.hasNext(); ) {
            Class<?> type = types.next();
            if (JdkAccess.isInitialized(type)) {
                String mismatch = mismatch(type);
                if (mismatch != null) {
                    return mismatch;
                }
                if (mayKeepState(type)) {
                    return "it used the module " + type.getModule().getName();
                }
                types.remove();
            }
        }
        return null;
    }

    /** Why the state of the class's module cannot be restored on this JDK, or null. */
    private static @Nullable String mismatch(Class<?> type) {
        Feature feature = Feature.restoring(type.getModule());
        return feature == null ? null : JdkCheck.mismatch(feature);
    }

    private static boolean isKnown(Class<?> type) {
        String name = type.getName();
        String outermost = name.indexOf('$') < 0 ? name : name.substring(0, name.indexOf('$'));
        return !ModuleLayer.boot().equals(type.getModule().getLayer())
                || KNOWN_CLASSES.contains(outermost)
                || (KNOWN_PACKAGES.contains(type.getPackageName()) && !UNKNOWN_CLASSES.contains(outermost));
    }

    /** A class with no native method, whose static fields are all constants, has nowhere to keep anything. */
    private static boolean mayKeepState(Class<?> type) {
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && !isConstant(field)) {
                return true;
            }
        }
        for (Method method : type.getDeclaredMethods()) {
            if (Modifier.isNative(method.getModifiers())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isConstant(Field field) {
        Class<?> type = field.getType();
        // A private array that is final is a table.
        while (type.isArray() && !Modifier.isPublic(field.getModifiers())) {
            type = type.getComponentType();
        }
        return Modifier.isFinal(field.getModifiers())
                && (type.isPrimitive()
                        || type.isEnum()
                        || type == String.class
                        || type == Class.class
                        || type == ObjectStreamField.class);
    }

    private static Set<String> words(String text) {
        Set<String> words = new HashSet<>();
        for (StringTokenizer each = new StringTokenizer(text); each.hasMoreTokens(); ) {
            words.add(each.nextToken());
        }
        return words;
    }
}
