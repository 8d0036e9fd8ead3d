/** Runs step by step: repeating them, recording them, and telling them. */
@NullMarked
package dev.entente.analysis.trace;

import org.jspecify.annotations.NullMarked;
