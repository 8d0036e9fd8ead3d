package dev.entente.compiler.check;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostics;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.model.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Warns of {@code x <- R} where R declares {@code x} local, which drops the result as in CoreASM.
 */
final class SwallowedResults {
  private final Specification specification;
  private final Map<String, Set<String>> swallowed = new HashMap<>();

  private SwallowedResults(Specification specification) {
    this.specification = specification;
  }

  static void check(Specification specification, Diagnostics diagnostics) {
    SwallowedResults results = new SwallowedResults(specification);
    for (Node code : specification.code()) {
      code.walk(
          node -> {
            if (node instanceof Rule.Call call
                && call.result() instanceof Term.Read target
                && results.swallowedBy(call.rule()).contains(target.function())) {
              diagnostics.report(
                  Code.SWALLOWED_RESULT
                      .at(target.position(), call.rule(), target.function())
                      .withHint(
                          "take it with 'let "
                              + target.function()
                              + " <- "
                              + call.rule()
                              + "(...) in'"));
            }
          });
    }
  }

  /** The functions that are local wherever the rule gives its result. */
  private Set<String> swallowedBy(String name) {
    Set<String> functions = swallowed.get(name);
    if (functions == null) {
      functions = new HashSet<>();
      swallowed.put(name, functions);
      Symbol.NamedRule rule = specification.rule(name);
      givesResult(rule.body(), rule.result(), functions);
    }
    return functions;
  }

  private boolean givesResult(Node node, @Nullable Variable result, Set<String> functions) {
    boolean gives = node instanceof Term.Use use && use.variable() == result;
    for (Node child : node.children()) {
      gives |= givesResult(child, result, functions);
    }
    if (gives && node instanceof Rule.Local local) {
      functions.addAll(local.functions());
    } else if (node instanceof Rule.Call call
        && call.result() instanceof Term.Use use
        && use.variable() == result) {
      functions.addAll(List.copyOf(swallowedBy(call.rule())));
    }
    return gives;
  }
}
