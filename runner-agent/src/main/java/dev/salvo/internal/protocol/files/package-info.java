/**
 * Files that the coordinator and the agents must read alike: source text, jars' stamps and the cache. It runs in both.
 */
@NullMarked
package dev.salvo.internal.protocol.files;

import org.jspecify.annotations.NullMarked;
