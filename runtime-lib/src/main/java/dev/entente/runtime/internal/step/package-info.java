/** What makes a step in any engine: scheduling, seeded choice, limits and output. */
@NullMarked
package dev.entente.runtime.internal.step;

import org.jspecify.annotations.NullMarked;
