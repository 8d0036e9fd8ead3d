package dev.entente.analysis.verify;

import dev.entente.analysis.space.Move;
import java.util.List;

/**
 * A run that shows a failure.
 *
 * @param loop how many of the last moves then repeat for ever
 */
public record Counterexample(List<Move> moves, int loop) {}
