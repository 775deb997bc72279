/** A core extension that lets Maven build as for {@code mvn test}, and holds back the tests. It runs in Maven. */
@NullMarked
package dev.salvo.internal.maven.extension;

import org.jspecify.annotations.NullMarked;
