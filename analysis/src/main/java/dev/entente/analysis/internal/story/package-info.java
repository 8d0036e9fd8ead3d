/** What it takes to tell a counterexample in the model's own terms. */
@NullMarked
package dev.entente.analysis.internal.story;

import org.jspecify.annotations.NullMarked;
