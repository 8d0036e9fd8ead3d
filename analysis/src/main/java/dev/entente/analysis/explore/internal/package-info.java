/** What the explorer shows of a run: each entry once, and for each step its changes. */
@NullMarked
package dev.entente.analysis.explore.internal;

import org.jspecify.annotations.NullMarked;
