/** Checking and loading specifications. */
@NullMarked
package dev.entente.toolchain.internal.load;

import org.jspecify.annotations.NullMarked;
