package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.Location;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.SortedMap;

/**
 * A machine between two steps.
 *
 * @param choices the state of the seeded choices
 * @param movedThisRound the agents that have had their turn, under one-by-one scheduling
 */
public record Image(
    long steps,
    long nextElement,
    long choices,
    ValueSet movedThisRound,
    SortedMap<Location, Object> state) {}
