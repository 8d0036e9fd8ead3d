package dev.entente.compiler.internal.typed.plan;

import dev.entente.compiler.model.Binding;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.compiler.optimize.Interval;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sure bounds on the first argument at which some code applies a function. They show that {@code
 * f(0) := a} cannot disturb {@code forall i in [1 .. 9] do f(i) := b}.
 */
final class ArgumentBounds {
  private final Specification specification;
  private final Calls calls;
  private final Footprints footprints;
  private final Map<Variable, Interval> variables = new HashMap<>();

  ArgumentBounds(Specification specification, Calls calls, Footprints footprints) {
    this.specification = specification;
    this.calls = calls;
    this.footprints = footprints;
  }

  /**
   * Whether nothing that {@code later} does with a function is at a location where {@code earlier}
   * applies it.
   */
  boolean areApart(Rule earlier, Rule later, String function) {
    List<Interval> first = new ArrayList<>();
    List<Interval> second = new ArrayList<>();
    return collect(earlier, function, first)
        && collect(later, function, second)
        && first.stream()
            .allMatch(
                a -> second.stream().allMatch(b -> a.most() < b.least() || b.most() < a.least()));
  }

  /** Adds the bounds of each application, and says whether all have some. */
  private boolean collect(Node node, String function, List<Interval> found) {
    if (node instanceof Term.Read read && read.function().equals(function)) {
      Optional<Interval> bounds = read.arguments().stream().findFirst().flatMap(this::of);
      bounds.ifPresent(found::add);
      if (bounds.isEmpty()) {
        return false;
      }
    } else if (footprints.ofCallee(node).filter(callee -> callee.touches(function)).isPresent()
        || (node instanceof Rule.Local local && local.functions().contains(function))) {
      return false;
    }
    List<Binding> generators = node instanceof Rule.Over over ? over.generators() : List.of();
    for (Binding generator : generators) {
      if (generator.term() instanceof Term.Apply range && range.builtin() == Builtin.RANGE) {
        of(range.arguments().get(0))
            .flatMap(from -> of(range.arguments().get(1)).map(from::join))
            .ifPresent(bounds -> variables.put(generator.variable(), bounds));
      }
    }
    boolean bounded = node.children().stream().allMatch(child -> collect(child, function, found));
    generators.forEach(generator -> variables.remove(generator.variable()));
    return bounded;
  }

  private Optional<Interval> of(Term term) {
    if (term instanceof Term.Literal literal && literal.value() instanceof Double number) {
      return Interval.of(number);
    } else if (term instanceof Term.Derive constant
        && constant.arguments().isEmpty()
        && !calls.isRecursive(constant.function())) {
      return of(specification.derived(constant.function()).body());
    } else if (term instanceof Term.Apply sum
        && (sum.builtin() == Builtin.PLUS || sum.builtin() == Builtin.MINUS)) {
      return of(sum.arguments().get(0))
          .flatMap(a -> of(sum.arguments().get(1)).flatMap(b -> a.apply(sum.builtin(), b)));
    }
    return Optional.ofNullable(term instanceof Term.Use use ? variables.get(use.variable()) : null);
  }
}
