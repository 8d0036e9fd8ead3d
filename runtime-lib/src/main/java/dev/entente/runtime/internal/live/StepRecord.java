package dev.entente.runtime.internal.live;

import dev.entente.runtime.Outcome;
import dev.entente.runtime.internal.step.Change;
import dev.entente.runtime.internal.step.Counters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step that a {@link Journal} must keep. Arguments and result are {@linkplain StateView#plain
 * plain}.
 *
 * @param rule the rule that the host called, or null for a step of the agents
 * @param arguments as they were named before the step; for a step of the agents, those that moved
 */
public record StepRecord(
    @Nullable String rule,
    List<@Nullable Object> arguments,
    @Nullable Object result,
    Outcome outcome,
    List<Change> changes,
    Counters counters) {}
