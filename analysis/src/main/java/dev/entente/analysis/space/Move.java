package dev.entente.analysis.space;

import java.util.List;

/**
 * One step of a run, told so that any engine can repeat it.
 *
 * @param movers the positions of the moving agents among those that can move
 * @param choices each choice made, as a position among its candidates; in the first step, also
 *     those for initial values
 */
public record Move(List<Integer> movers, List<Integer> choices) {}
