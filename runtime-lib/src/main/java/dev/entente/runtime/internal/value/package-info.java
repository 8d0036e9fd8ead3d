/**
 * The immutable values of the language. Numbers, strings and Booleans are Java's own {@code
 * Double}, {@code String} and {@code Boolean}; {@code undef} is {@code null}.
 */
@NullMarked
package dev.entente.runtime.internal.value;

import org.jspecify.annotations.NullMarked;
