/** From files to syntax trees. No ANTLR type leaves this package. */
@NullMarked
package dev.entente.compiler.parse;

import org.jspecify.annotations.NullMarked;
