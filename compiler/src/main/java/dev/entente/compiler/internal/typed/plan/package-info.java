/** Finds out how the programs of agents can run on primitive fields and flat arrays. */
@NullMarked
package dev.entente.compiler.internal.typed.plan;

import org.jspecify.annotations.NullMarked;
