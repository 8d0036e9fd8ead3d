/** Turns the files that {@code @data} tags name into calls at the end of the init step. */
@NullMarked
package dev.entente.compiler.internal.data;

import org.jspecify.annotations.NullMarked;
