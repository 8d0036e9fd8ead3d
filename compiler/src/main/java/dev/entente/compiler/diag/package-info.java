/** The catalogue of diagnostics, and how they read. */
@NullMarked
package dev.entente.compiler.diag;

import org.jspecify.annotations.NullMarked;
