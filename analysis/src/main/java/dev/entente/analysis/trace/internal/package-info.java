/** The parts of recording a run that other packages share. */
@NullMarked
package dev.entente.analysis.trace.internal;

import org.jspecify.annotations.NullMarked;
