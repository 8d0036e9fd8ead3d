package dev.entente.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import dev.entente.runtime.internal.value.ValueList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a parallel block that assigns two different constants to one location, and so must fail.
 */
final class SureClashes {
  /** Of a called rule's assignments so many are kept, which keeps the check linear. */
  private static final int MOST_PASSED_UP = 64;

  private final Specification specification;
  private final Diagnostics diagnostics;
  private final Map<String, Map<List<Object>, Term.Literal>> byRule = new HashMap<>();

  private SureClashes(Specification specification, Diagnostics diagnostics) {
    this.specification = specification;
    this.diagnostics = diagnostics;
  }

  static void check(Specification specification, Diagnostics diagnostics) {
    SureClashes check = new SureClashes(specification, diagnostics);
    specification.code().forEach(code -> check.visit(code, new LinkedHashMap<>()));
  }

  /** {@code certain} holds the constants assigned by rules that run whenever this one does. */
  private void visit(Node node, Map<List<Object>, Term.Literal> certain) {
    if (node instanceof Rule.Update update
        && update.change() == Rule.Change.ASSIGN
        && update.value() instanceof Term.Literal value) {
      assign(identity(update.target()), value, update, certain);
    } else if (node instanceof Rule.Call call) {
      assignedBy(call.rule()).forEach((location, value) -> assign(location, value, call, certain));
    }
    boolean together =
        node instanceof Rule.Parallel || node instanceof Rule.Let || node instanceof Rule.Import;
    for (Node child : node.children()) {
      visit(child, together && child instanceof Rule ? certain : new LinkedHashMap<>());
    }
  }

  private void assign(
      @Nullable List<Object> location,
      Term.Literal value,
      Rule by,
      Map<List<Object>, Term.Literal> certain) {
    Term.Literal other = location == null ? null : certain.putIfAbsent(location, value);
    if (location != null && other != null && !Objects.equals(other.value(), value.value())) {
      diagnostics.report(
          Code.SURE_CLASH
              .at(by.position(), location.get(0), other.position())
              .withHint(
                  "the rules of a block run at once; write seq ... next ... for one after the"
                      + " other"));
    }
  }

  /** The constants that each call of a rule assigns, whatever its arguments. */
  private Map<List<Object>, Term.Literal> assignedBy(String rule) {
    if (byRule.putIfAbsent(rule, Map.of()) == null) {
      Map<List<Object>, Term.Literal> all = new LinkedHashMap<>();
      visit(specification.rule(rule).body(), all);
      Map<List<Object>, Term.Literal> kept = new LinkedHashMap<>();
      all.entrySet().stream()
          .filter(one -> !hasVariable(one.getKey()))
          .limit(MOST_PASSED_UP)
          .forEach(one -> kept.put(one.getKey(), one.getValue()));
      byRule.put(rule, kept);
    }
    return requireNonNull(byRule.get(rule));
  }

  private static boolean hasVariable(Object key) {
    return key instanceof Variable
        || (key instanceof List<?> parts && parts.stream().anyMatch(SureClashes::hasVariable));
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
