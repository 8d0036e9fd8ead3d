/** Writes the class that runs the programs of agents on primitive fields and flat arrays. */
@NullMarked
package dev.entente.compiler.internal.typed.write;

import org.jspecify.annotations.NullMarked;
