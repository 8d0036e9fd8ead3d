/** The states of a compiled machine, and every step between them. */
@NullMarked
package dev.entente.analysis.space;

import org.jspecify.annotations.NullMarked;
