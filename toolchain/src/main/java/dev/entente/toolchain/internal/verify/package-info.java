/** Running the model checker, and wording what it finds. */
@NullMarked
package dev.entente.toolchain.internal.verify;

import org.jspecify.annotations.NullMarked;
