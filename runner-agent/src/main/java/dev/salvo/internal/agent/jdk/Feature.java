package dev.salvo.internal.agent.jdk;

import org.jspecify.annotations.Nullable;

/** A part of the agent that rests on {@link Assumption}s, and what happens on a JDK where one of them fails. */
public enum Feature {
    /** No agent starts, and every script gets a JVM of its own. */
    AGENT("java.base"),
    /** Scripts that are not plain get a JVM of their own. */
    AUDIT("java.base"),
    /** Libraries' classes are verified anew for each script. */
    VERIFIER("java.base"),
    /** Source files are run by {@code java File.java}. */
    SOURCE("jdk.compiler"),
    /** A fresh JVM compiles its source file again, and has no archive of its libraries. */
    PRECOMPILED("jdk.compiler"),
    /** JShell files are run by a JVM that uses only the JDK's public API. */
    JSHELL("jdk.jshell"),

    /** A job with another working directory or other variables gets another agent. */
    MOVING("java.base"),

    // Each of the rest is the state of one module. A script that uses the module retires its agent.
    LOGGING("java.logging"),
    HTTP_CLIENT("java.net.http"),
    JDBC("java.sql"),
    DESKTOP("java.desktop"),
    JMX("java.management"),
    HOTSPOT_JMX("jdk.management"),
    JNDI("java.naming"),
    UNSUPPORTED("jdk.unsupported");

    private final String module;

    Feature(String module) {
        this.module = module;
    }

    /** The feature that restores the module's state, or null if it has none of its own. */
    public static @Nullable Feature restoring(Module module) {
        for (Feature feature : values()) {
            if (feature.compareTo(LOGGING) >= 0 && feature.module.equals(module.getName())) {
                return feature;
            }
        }
        return null;
    }

    String module() {
        return module;
    }
}
