/** Model checking, simulation and refinement. */
@NullMarked
package dev.entente.analysis.verify;

import org.jspecify.annotations.NullMarked;
