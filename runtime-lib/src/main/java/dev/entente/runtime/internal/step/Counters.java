package dev.entente.runtime.internal.step;

import dev.entente.runtime.internal.value.ValueSet;

/**
 * What a machine keeps between two steps beside its locations.
 *
 * @param choices the state of the seeded choices
 * @param movedThisRound the agents that have had their turn, under one-by-one scheduling
 */
public record Counters(long steps, long nextElement, long choices, ValueSet movedThisRound) {}
