package dev.entente.compiler.check;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a parallel block that assigns two different constants to one location, and so must fail.
 */
final class SureClashes {
  private SureClashes() {}

  static void check(Specification specification, Diagnostics diagnostics) {
    specification.code().forEach(code -> visit(code, new HashMap<>(), diagnostics));
  }

  /** {@code certain} holds the constants assigned by rules that run whenever this one does. */
  private static void visit(
      Node node, Map<List<Object>, Term.Literal> certain, Diagnostics diagnostics) {
    if (node instanceof Rule.Update update
        && update.change() == Rule.Change.ASSIGN
        && update.value() instanceof Term.Literal value) {
      List<Object> location = identity(update.target());
      Term.Literal other = location == null ? null : certain.putIfAbsent(location, value);
      if (location != null && other != null && !Objects.equals(other.value(), value.value())) {
        diagnostics.report(
            Code.SURE_CLASH
                .at(update.position(), location.get(0), other.position())
                .withHint(
                    "the rules of a block run at once; write seq ... next ... for one after the"
                        + " other"));
      }
    }
    boolean together =
        node instanceof Rule.Parallel || node instanceof Rule.Let || node instanceof Rule.Import;
    for (Node child : node.children()) {
      visit(child, together && child instanceof Rule ? certain : new HashMap<>(), diagnostics);
    }
  }

  /** A key that is equal for terms that surely agree in one state; null if there is none. */
  private static @Nullable List<Object> identity(Term term) {
    if (term instanceof Term.Literal literal) {
      return List.of(ValueList.of(literal.value()));
    } else if (term instanceof Term.Use use) {
      return List.of(use.variable());
    } else if (term instanceof Term.Self) {
      return List.of("self");
    } else if (term instanceof Term.Read read) {
      List<Object> key = new ArrayList<>(List.of(read.function()));
      for (Term argument : read.arguments()) {
        List<Object> part = identity(argument);
        if (part == null) {
          return null;
        }
        key.add(part);
      }
      return key;
    }
    return null;
  }
}
