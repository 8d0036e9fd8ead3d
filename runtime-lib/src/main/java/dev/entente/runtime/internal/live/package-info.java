/** A machine in service: its readers, its invariants, and the journal of its steps. */
@NullMarked
package dev.entente.runtime.internal.live;

import org.jspecify.annotations.NullMarked;
