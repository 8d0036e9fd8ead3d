/** The command line: a thin face of the toolchain. */
@NullMarked
package dev.entente.cli;

import org.jspecify.annotations.NullMarked;
