/** Running a specification: its engine, its course and its trace. */
@NullMarked
package dev.entente.toolchain.internal.run;

import org.jspecify.annotations.NullMarked;
