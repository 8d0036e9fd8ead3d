/** The optimizations: each finds, in the typed model, where faster code does the same. */
@NullMarked
package dev.entente.compiler.optimize;

import org.jspecify.annotations.NullMarked;
