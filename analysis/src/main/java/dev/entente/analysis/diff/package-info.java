/** Who gains and who loses access between two policies. */
@NullMarked
package dev.entente.analysis.diff;

import org.jspecify.annotations.NullMarked;
