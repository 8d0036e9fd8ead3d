package dev.entente.toolchain.internal.build;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Enumerable;
import dev.entente.runtime.internal.value.ValueList;
import dev.entente.runtime.internal.value.ValueSet;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is doubtful in an exported state: invariants that are false, and what the functions marked
 * {@code @doubts} find.
 */
final class StateDoubts {
  private static final int MOST = 50;

  private StateDoubts() {}

  /** With {@code open} facts, a doubt that a later item may dispel is none. */
  static List<Diagnostic> find(Specification specification, Interpreter machine, boolean open) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (Symbol invariant : specification.tagged(Tag.INVARIANT)) {
      if (invariant instanceof Symbol.Derived claim
          && Objects.equals(valueOrUndef(machine, claim), false)) {
        warnings.add(
            Code.FALSE_INVARIANT
                .at(claim.position(), claim.name())
                .withHint(
                    "the policy is compiled from this state all the same; 'entente verify' shows"
                        + " how the run gets there"));
      }
    }
    List<Diagnostic> doubts = new ArrayList<>();
    for (Symbol function : specification.tagged(Tag.DOUBTS)) {
      for (Object found :
          machine.query(function.name()) instanceof Enumerable all ? all : ValueSet.EMPTY) {
        if (found instanceof ValueList doubt && doubt.size() >= 2 && !(open && doubt.size() > 2)) {
          Position place =
              (doubt.get(0) instanceof Element element
                      ? machine.originOf(element)
                      : Optional.<Position>empty())
                  .orElse(specification.start());
          doubts.add(
              Code.DEAD_RULE.at(place, Values.text(doubt.get(1)).replaceAll("\\p{Cc}", "?")));
        }
      }
    }
    doubts.stream().limit(MOST).forEach(warnings::add);
    if (doubts.size() > MOST) {
      warnings.add(
          Code.DEAD_RULE.at(
              doubts.get(MOST).position(),
              "and " + (doubts.size() - MOST) + " more rules are doubtful"));
    }
    return warnings;
  }

  /** An invariant over monitored functions may have no value in a build. */
  private static @Nullable Object valueOrUndef(Interpreter machine, Symbol.Derived claim) {
    try {
      return machine.query(claim.name());
    } catch (StepFailure noValue) {
      return null;
    }
  }
}
