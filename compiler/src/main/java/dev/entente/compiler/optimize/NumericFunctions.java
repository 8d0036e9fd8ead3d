package dev.entente.compiler.optimize;

import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Type;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.step.Machine;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the functions that may be stored unboxed: the checker takes them to be numbers, and only
 * plain assignments that name them update them. A specification with type errors still runs, so the
 * back end confirms each assignment, and drops a function that might get anything else.
 */
public final class NumericFunctions {
  private NumericFunctions() {}

  public static Set<String> candidates(Specification specification, Calls calls) {
    Set<String> numeric = new HashSet<>();
    for (Symbol.Stored function : specification.functions().values()) {
      Type type =
          function.hasSignature()
              ? function.range()
              : specification.types().resultOf(function.name());
      if (type == Type.Basic.NUMBER
          && function.isUpdatable()
          && !calls.isQuoted(function.name())
          && startsNumeric(function)) {
        numeric.add(function.name());
      }
    }
    numeric.remove(Machine.RESULT);
    numeric.removeAll(specification.enforced());
    for (Node code : specification.code()) {
      code.walk(
          node -> {
            for (Node target : indirectTargets(node, calls)) {
              if (target instanceof Term.Read read) {
                numeric.remove(read.function());
              }
            }
          });
    }
    return numeric;
  }

  private static boolean startsNumeric(Symbol.Stored function) {
    Term initial = function.initial();
    if (initial instanceof Term.Apply map
        && map.builtin() == Builtin.PAIRS_TO_MAP
        && !function.domain().isEmpty()) {
      return map.arguments().get(0) instanceof Term.Apply pairs
          && pairs.arguments().stream().allMatch(pair -> isNumber(pair.children().get(1)));
    }
    return initial == null || isNumber(initial);
  }

  private static boolean isNumber(Node node) {
    return node instanceof Term.Literal literal && literal.value() instanceof Double;
  }

  private static List<Node> indirectTargets(Node node, Calls calls) {
    if (node instanceof Rule.Call call) {
      return Node.of(
          calls.bindings(call).stream()
              .filter(argument -> calls.isAssigned(argument.variable()))
              .toList());
    } else if (node instanceof Rule.CallValue call) {
      return Node.of(call.arguments(), call.result());
    }
    return node instanceof Rule.Update update && update.change() != Rule.Change.ASSIGN
        ? List.of(update.target())
        : List.of();
  }
}
