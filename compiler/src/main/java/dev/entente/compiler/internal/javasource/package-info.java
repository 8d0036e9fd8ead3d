/** Turns the names and constants of a specification into Java source. */
@NullMarked
package dev.entente.compiler.internal.javasource;

import org.jspecify.annotations.NullMarked;
