package dev.entente.compiler.specialize;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Knowledge;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tells an empty set, or false, from undef. A bag alone is absent for both, so a function that may
 * be undef gets a second attribute, its <em>blank</em>: whether its set is defined, or the members
 * for which it is false. A policy keeps a blank only where it changes a decision.
 */
final class DefinednessAttributes {
  private final Snapshot snapshot;
  private final Map<Attribute, Boolean> partial = new HashMap<>();

  DefinednessAttributes(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** The blank of a bag that was just read; empty if its absence means no members. */
  Optional<Attribute> read(Attribute bag, Position position) {
    AttributeFunctions.Source source = requireNonNull(snapshot.attributes.sources().get(bag));
    return partial.computeIfAbsent(bag, key -> bag.required() || isPartial(source))
        ? Optional.of(snapshot.attributes.readBlank(bag, position))
        : Optional.empty();
  }

  void forget() {
    partial.clear();
  }

  /** Only a derived function can say of a stranger that it has nothing. */
  private boolean isPartial(AttributeFunctions.Source source) {
    AttributeFunctions.Marked function = source.function();
    if (function.symbol() instanceof Symbol.Stored) {
      return true;
    }
    IntFunction<@Nullable Object> stranger =
        index ->
            index < 0
                ? null
                : snapshot.directory.value(Witnesses.STRANGER, function.parameters().get(index));
    try {
      Object value =
          snapshot.machine.query(
              function.symbol().name(),
              source.arguments(
                  stranger.apply(function.bearer()), stranger.apply(function.member())));
      return !Objects.equals(value, function.member() < 0 ? ValueSet.EMPTY : false);
    } catch (StepFailure hasNoValue) {
      return true;
    }
  }

  /** The same condition, without the blanks that make no difference to it. */
  Condition dropIdle(Condition condition) {
    Condition simplest = condition;
    for (Attribute attribute : condition.attributes()) {
      AttributeFunctions.Source source = snapshot.attributes.sources().get(attribute);
      if (source != null && source.isBlank()) {
        Condition without =
            Knowledge.NONE.reduce(
                Conditions.replace(
                    simplest, test -> test.reads().contains(attribute) ? Conditions.TRUE : test));
        simplest = Witnesses.areEquivalent(simplest, without) ? without : simplest;
      }
    }
    return simplest;
  }
}
