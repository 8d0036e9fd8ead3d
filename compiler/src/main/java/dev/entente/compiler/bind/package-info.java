/** From syntax to the model: resolves names, and reduces the many rule forms to a few. */
@NullMarked
package dev.entente.compiler.bind;

import org.jspecify.annotations.NullMarked;
