/** Compiles the decision rule to a policy, by evaluating it with the request left open. */
@NullMarked
package dev.entente.compiler.specialize;

import org.jspecify.annotations.NullMarked;
