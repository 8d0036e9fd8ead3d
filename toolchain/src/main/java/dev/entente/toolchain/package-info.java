/** Entente's operations, as the command line and the Maven plugin call them. */
@NullMarked
package dev.entente.toolchain;

import org.jspecify.annotations.NullMarked;
