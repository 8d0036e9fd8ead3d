/** Differential testing: the interpreter against the compiled machine, and both against a PDP. */
@NullMarked
package dev.entente.analysis.crosscheck;

import org.jspecify.annotations.NullMarked;
