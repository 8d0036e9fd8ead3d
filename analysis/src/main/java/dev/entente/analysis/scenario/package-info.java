/** Runs the rules that are marked as tests. */
@NullMarked
package dev.entente.analysis.scenario;

import org.jspecify.annotations.NullMarked;
