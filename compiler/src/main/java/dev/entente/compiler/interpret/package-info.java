/** The reference interpreter: the readable definition of the language. It is never optimized. */
@NullMarked
package dev.entente.compiler.interpret;

import org.jspecify.annotations.NullMarked;
