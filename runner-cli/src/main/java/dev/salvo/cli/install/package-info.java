/** Programs that the build and the launcher run to complete an installation. No job ever loads them. */
@NullMarked
package dev.salvo.cli.install;

import org.jspecify.annotations.NullMarked;
