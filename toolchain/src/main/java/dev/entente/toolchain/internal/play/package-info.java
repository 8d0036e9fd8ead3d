/** A person changes a live machine through the explorer, and saves what was done as source. */
@NullMarked
package dev.entente.toolchain.internal.play;

import org.jspecify.annotations.NullMarked;
