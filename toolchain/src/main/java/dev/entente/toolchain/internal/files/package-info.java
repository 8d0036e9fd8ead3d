/** Writing files, whole or not at all. */
@NullMarked
package dev.entente.toolchain.internal.files;

import org.jspecify.annotations.NullMarked;
