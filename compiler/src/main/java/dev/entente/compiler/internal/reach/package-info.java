/** Tells which part of a specification its decision rule depends on. */
@NullMarked
package dev.entente.compiler.internal.reach;

import org.jspecify.annotations.NullMarked;
