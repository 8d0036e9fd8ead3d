/** Trying every choice. */
@NullMarked
package dev.entente.analysis.internal.choice;

import org.jspecify.annotations.NullMarked;
