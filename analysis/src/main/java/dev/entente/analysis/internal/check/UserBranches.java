package dev.entente.analysis.internal.check;

import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.source.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The branches and constants in the user's own part of a decision rule, and which have been
 * reached.
 */
final class UserBranches {
  /** Nodes are records, and two that look alike are still two. */
  private final IdentityHashMap<Node, Boolean> reached = new IdentityHashMap<>();

  private final List<Node> forks = new ArrayList<>();
  private final List<Object> constants = new ArrayList<>();

  UserBranches(CheckedRule checked) {
    Specification specification = checked.specification();
    Set<String> seen = new HashSet<>(Set.of(checked.rule().name()));
    checked.marks().keySet().forEach(attribute -> seen.add(attribute.name()));
    for (Deque<Symbol.Definition> open = new ArrayDeque<>(List.of(checked.rule()));
        !open.isEmpty(); ) {
      Symbol.Definition definition = open.pop();
      boolean isWritten =
          !definition.position().file().isLibrary()
              && !definition.name().endsWith(Specification.WITH_DEFAULT);
      definition
          .body()
          .walk(
              node -> {
                if (node instanceof Rule.Call call && seen.add(call.rule())) {
                  open.add(specification.rule(call.rule()));
                } else if (node instanceof Term.Derive call && seen.add(call.function())) {
                  open.add(specification.derived(call.function()));
                } else if (isWritten
                    && node instanceof Term.Literal literal
                    && literal.value() != null) {
                  constants.add(literal.value());
                } else if (isWritten
                    && (node instanceof Rule.If || node instanceof Term.Conditional)) {
                  forks.add(node);
                  reached.put(node, false);
                  arms(node).forEach(arm -> reached.put(arm, false));
                }
              });
    }
  }

  private static List<Node> arms(Node fork) {
    return fork.children().subList(1, 3);
  }

  List<Object> constants() {
    return constants;
  }

  void visit(Node node) {
    if (reached.containsKey(node)) {
      reached.put(node, true);
    }
  }

  /** Where a branch that does something was never taken, although its test was made. */
  List<Position> unreached() {
    return forks.stream()
        .filter(this::isReached)
        .flatMap(fork -> arms(fork).stream())
        .filter(arm -> !isReached(arm) && !(arm instanceof Rule rule && rule.isSkip()))
        .map(Node::position)
        .distinct()
        .toList();
  }

  private boolean isReached(Node node) {
    return reached.getOrDefault(node, false);
  }
}
