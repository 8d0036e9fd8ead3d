/** Compiles generated Java in memory, so that a specification runs without a project around it. */
@NullMarked
package dev.entente.compiler.load;

import org.jspecify.annotations.NullMarked;
