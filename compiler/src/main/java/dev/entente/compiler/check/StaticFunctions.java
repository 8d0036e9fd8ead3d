package dev.entente.compiler.check;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of a static function that can never have a value, and of one whose value can change. */
final class StaticFunctions {
  private static final Set<Builtin> CHANGING =
      EnumSet.of(
          Builtin.NOW,
          Builtin.NANO_TIME,
          Builtin.STEPCOUNT,
          Builtin.RANDOM,
          Builtin.RANDOM_VALUE,
          Builtin.INPUT,
          Builtin.READ);

  private StaticFunctions() {}

  static void check(Specification specification, Calls calls, Diagnostics diagnostics) {
    List<Symbol.Stored> statics =
        specification.functions().values().stream()
            .filter(function -> function.kind() == Symbol.Kind.STATIC && function.initial() == null)
            .filter(function -> !function.doc().has(Tag.ATTRIBUTE))
            .toList();
    Set<String> changing = statics.isEmpty() ? Set.of() : changing(specification, calls);
    for (Symbol.Stored function : statics) {
      String fallback = function.name() + Specification.WITH_DEFAULT;
      if (!specification.deriveds().containsKey(fallback)) {
        diagnostics.report(
            Code.UNSET_STATIC
                .at(function.position(), function.name())
                .withHint("give it a value with 'initially', or drop 'static'"));
      } else if (changing.contains(fallback)) {
        diagnostics.report(
            Code.CHANGING_STATIC
                .at(function.position(), function.name())
                .withHint(
                    "'initialized by' is evaluated at each read; write 'derived' if that is"
                        + " meant"));
      }
    }
  }

  /** The definitions whose value may differ between two steps. What is local is only scratch. */
  private static Set<String> changing(Specification specification, Calls calls) {
    Set<String> scratch = new HashSet<>();
    for (Node code : specification.code()) {
      code.walk(
          node -> scratch.addAll(node instanceof Rule.Local local ? local.functions() : List.of()));
    }
    return calls.reaching(
        node ->
            node instanceof Term.Read read
                ? specification.function(read.function()).kind() != Symbol.Kind.STATIC
                    && !scratch.contains(read.function())
                : node instanceof Term.Apply apply
                    ? CHANGING.contains(apply.builtin())
                    : node instanceof Term.Pick || node instanceof Term.Self);
  }
}
