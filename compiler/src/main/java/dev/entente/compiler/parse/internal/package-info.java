/** The tokens of a file, for tools that work on its text. */
@NullMarked
package dev.entente.compiler.parse.internal;

import org.jspecify.annotations.NullMarked;
