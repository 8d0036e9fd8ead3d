/** Type inference, and the checks that find mistakes before a run does. */
@NullMarked
package dev.entente.compiler.check;

import org.jspecify.annotations.NullMarked;
