/** Reads the requests that {@code decide} is given, and words its answers. */
@NullMarked
package dev.entente.toolchain.internal.decide;

import org.jspecify.annotations.NullMarked;
