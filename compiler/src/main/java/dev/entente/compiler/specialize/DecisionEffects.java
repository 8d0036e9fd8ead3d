package dev.entente.compiler.specialize;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.policy.ObligationExpression;
import dev.entente.compiler.policy.ObligationExpression.Assignment;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.policy.Witnesses;
import dev.entente.compiler.policy.internal.InstantForm;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a decision rule does besides giving its result: obligations, which a policy keeps, and the
 * rest, which it drops.
 */
final class DecisionEffects {
  private static final int MOST_COMBINATIONS = 256;

  /** The assignments that an obligation has for the requests that meet a condition. */
  private record Variant(Condition when, List<Assignment> assignments) {}

  private final Snapshot snapshot;
  private final Footprint footprint;
  private final Set<Position> excused = new HashSet<>();

  DecisionEffects(Snapshot snapshot, Footprint footprint) {
    this.footprint = footprint;
    this.snapshot = snapshot;
  }

  /** The obligation for an id, followed by each parameter's name and value. */
  List<GuardedUpdate> oblige(List<Residue> arguments, Position position) {
    List<Variant> variants = List.of(new Variant(Conditions.TRUE, List.of()));
    for (int index = 1; index < arguments.size(); index += 2) {
      for (Residue.Item item : members(arguments.get(index + 1))) {
        Optional<Object> source = source(item.value(), position);
        if (source.isPresent()) {
          variants =
              extended(
                  variants,
                  item.present(),
                  new Assignment(text(arguments.get(index)), source.get()));
          requireFew(variants, position);
        }
      }
    }
    return variants.stream()
        .map(
            variant ->
                GuardedUpdate.of(
                    new ObligationExpression(text(arguments.get(0)), variant.assignments()),
                    variant.when(),
                    position))
        .toList();
  }

  private static String text(Residue known) {
    return Values.text(SymbolicOperators.valueOf(known));
  }

  private static List<Residue.Item> members(Residue value) {
    if (value instanceof Residue.Known known && known.value() instanceof Enumerable members) {
      return Stream.of(members.toArray())
          .map(member -> new Residue.Item(Conditions.TRUE, new Residue.Known(member)))
          .toList();
    }
    return value instanceof Residue.Items items
        ? items.items()
        : List.of(new Residue.Item(Conditions.TRUE, value));
  }

  private static List<Variant> extended(
      List<Variant> variants, Condition present, Assignment assignment) {
    return variants.stream()
        .flatMap(
            variant ->
                Stream.of(
                    new Variant(
                        Conditions.and(variant.when(), present),
                        Stream.concat(variant.assignments().stream(), Stream.of(assignment))
                            .toList()),
                    new Variant(
                        Conditions.and(variant.when(), Conditions.not(present)),
                        variant.assignments())))
        .filter(variant -> !Conditions.isFalse(variant.when()))
        .toList();
  }

  private Optional<Object> source(Residue value, Position position) {
    if (value instanceof Residue.Text text) {
      return Optional.of(text.attribute());
    } else if (value instanceof Residue.Many many) {
      return Optional.of(many.attribute());
    } else if (value instanceof Residue.Amount amount
        && (!InstantForm.readsInstant(amount.quantity())
            || InstantForm.offset(amount.quantity()).isPresent())) {
      return Optional.of(amount.quantity());
    } else if (value instanceof Residue.Known known) {
      footprint.pin(known.value());
      Object plain =
          known.value() instanceof Element element
              ? snapshot.directory.name(element).map(Object.class::cast).orElse(element)
              : known.value();
      if (plain == null || plain instanceof String || plain instanceof Boolean) {
        return Optional.ofNullable(plain);
      } else if (plain instanceof Double number && Double.isFinite(number)) {
        return Optional.of(new Quantity.Constant(number));
      }
    }
    throw Inexpressible.at(
        position,
        "an argument of this obligation",
        "pass finite numbers, strings, Booleans, named elements, attributes or sets of those, each"
            + " as an argument of its own and not joined into a text");
  }

  private static void requireFew(List<?> combinations, Position position) {
    if (combinations.size() > MOST_COMBINATIONS) {
      throw Inexpressible.at(
          position,
          "obligations that depend on the request in more than " + MOST_COMBINATIONS + " ways",
          "declare the attributes that they pass on as required");
    }
  }

  /** Notes the updates and prints of an obligation's own rule, which that obligation stands for. */
  void excuse(List<GuardedUpdate> writes) {
    writes.forEach(write -> excused.add(write.position()));
  }

  /** A result as one clause for each combination of obligations that may go with it. */
  List<Clause> withObligations(Clause result, List<GuardedUpdate> writes) {
    List<Clause> clauses = List.of(result);
    if (result.decision() != Decision.PERMIT && result.decision() != Decision.DENY) {
      return clauses;
    }
    for (GuardedUpdate write : writes.stream().filter(GuardedUpdate::isObligation).toList()) {
      List<Clause> split = new ArrayList<>();
      for (Clause clause : clauses) {
        Set<ObligationExpression> more = new LinkedHashSet<>(clause.obligations());
        more.add(write.obligation());
        Clause obliged =
            new Clause(
                clause.condition(),
                clause.decision(),
                clause.origin(),
                clause.sources(),
                more,
                clause.statement());
        Condition with = Conditions.and(clause.condition(), write.guard());
        Condition without = Conditions.and(clause.condition(), Conditions.not(write.guard()));
        split.addAll(
            Witnesses.isImpossible(with) || obliged.equals(clause)
                ? List.of(clause)
                : Witnesses.isImpossible(without)
                    ? List.of(obliged)
                    : List.of(obliged.withCondition(with), clause.withCondition(without)));
      }
      requireFew(split, write.position());
      clauses = split;
    }
    return clauses;
  }

  /** Warns of each print, and of each update that would outlast the decision. */
  void warnOfDropped(List<GuardedUpdate> writes, Symbol.NamedRule rule) {
    for (GuardedUpdate write : writes) {
      if (write.isObligation()
          || write.function().equals(Machine.RESULT)
          || (!write.isPrint() && write.function().contains("#"))
          || excused.contains(write.position())
          || Witnesses.isImpossible(write.guard())) {
        continue;
      }
      boolean inLibrary = write.position().file().isLibrary();
      String what = write.isPrint() ? "print" : "update of " + write.function();
      snapshot.warn(
          Code.DROPPED_EFFECT
              .at(
                  inLibrary ? rule.position() : write.position(),
                  "a bundle only decides, so it drops "
                      + (inLibrary
                          ? "a " + what + " in a library rule that this one calls"
                          : "this " + what))
              .withHint(
                  "move it into a rule marked @obligation \"id\", which the enforcement point then"
                      + " carries out"
                      + (write.isPrint() ? "" : ", or declare the function local")));
    }
  }

  /** Warns of an obligation among the updates of a {@code return}, which are all thrown away. */
  void warnOfLostObligations(List<GuardedUpdate> writes, Position position) {
    writes.stream()
        .filter(GuardedUpdate::isObligation)
        .findFirst()
        .ifPresent(
            write ->
                snapshot.warn(
                    Code.DROPPED_EFFECT
                        .at(
                            position,
                            "no decision carries the obligation "
                                + write.obligation().id()
                                + " from here, since a return throws its updates away")
                        .withHint("call the obligation from a rule, and not within a function")));
  }
}
