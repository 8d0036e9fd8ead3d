/** The generated part of a Maven project. */
@NullMarked
package dev.entente.toolchain.internal.generate;

import org.jspecify.annotations.NullMarked;
