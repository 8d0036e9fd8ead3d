/** What every operation is given, and how it fails. */
@NullMarked
package dev.entente.toolchain.internal.operation;

import org.jspecify.annotations.NullMarked;
