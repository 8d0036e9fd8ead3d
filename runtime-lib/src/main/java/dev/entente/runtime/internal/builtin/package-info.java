/** The operators and built-in functions, shared by every engine. */
@NullMarked
package dev.entente.runtime.internal.builtin;

import org.jspecify.annotations.NullMarked;
