package dev.salvo.internal.cache;

import java.nio.file.Path;
import java.util.Locale;

/** The folders within the cache. Cleaning deletes these and nothing else. */
public enum CacheArea {
    /** Compiled scripts. */
    COMPILED,
    /** Builds of JBang scripts, and resolved dependencies. */
    BUILDS,
    /** Scripts that were given as text. */
    SOURCES,
    /** Durations of test classes, and the class paths of Maven projects. */
    TESTS,
    /** Class-data archives of the libraries of scripts that need a JVM of their own. */
    LIBRARIES,
    /** Class-data archives, which the launcher keeps here when it cannot write beside the jars. */
    CLASS_DATA;

    public Path in(Path cache) {
        return cache.resolve(name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
}
