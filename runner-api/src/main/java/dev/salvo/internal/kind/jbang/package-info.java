/** JBang scripts: catalogs, the cache of builds, and launching. It runs in the coordinator. */
@NullMarked
package dev.salvo.internal.kind.jbang;

import org.jspecify.annotations.NullMarked;
