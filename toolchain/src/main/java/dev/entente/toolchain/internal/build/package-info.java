/** Building a specification: each output, and the checks that it must pass. */
@NullMarked
package dev.entente.toolchain.internal.build;

import org.jspecify.annotations.NullMarked;
