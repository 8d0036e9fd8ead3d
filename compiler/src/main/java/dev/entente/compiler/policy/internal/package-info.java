/** What the specializer and the writers of policies share. */
@NullMarked
package dev.entente.compiler.policy.internal;

import org.jspecify.annotations.NullMarked;
