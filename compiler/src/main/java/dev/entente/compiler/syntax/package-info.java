/** The syntax tree: a file's shape, with no name resolved. */
@NullMarked
package dev.entente.compiler.syntax;

import org.jspecify.annotations.NullMarked;
