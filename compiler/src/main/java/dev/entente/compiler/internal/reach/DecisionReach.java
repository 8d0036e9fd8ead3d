package dev.entente.compiler.internal.reach;

import dev.entente.compiler.diag.Code;
import dev.entente.compiler.diag.Diagnostic;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Term;
import dev.entente.compiler.source.Position;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the type errors that a lenient build may pass over from those that it must not. */
public final class DecisionReach {
  private DecisionReach() {}

  /**
   * The errors among {@code findings} that lie in the decision rule, or in a rule or function that
   * it can call or read, at any depth. A bad annotation always counts, since tags decide what a
   * bundle is made of.
   */
  public static List<Diagnostic> errorsIn(Specification specification, List<Diagnostic> findings) {
    Set<String> reached = names(specification);
    List<Symbol> declared =
        Stream.<Symbol>concat(
                specification.functions().values().stream()
                    .filter(
                        function ->
                            function.hasSignature() && function.kind() != Symbol.Kind.KERNEL)
                    .filter(function -> !function.position().equals(specification.start())),
                specification.definitions().stream().filter(one -> !one.name().contains("#")))
            .toList();
    Comparator<Position> order =
        Comparator.comparingInt(Position::line).thenComparingInt(Position::column);
    return findings.stream()
        .filter(Diagnostic::isError)
        .filter(
            error ->
                error.code() == Code.BAD_ANNOTATION
                    || error.code().weight() == Code.Weight.FATAL
                    || declared.stream()
                        .filter(symbol -> symbol.position().file() == error.position().file())
                        .filter(symbol -> order.compare(symbol.position(), error.position()) <= 0)
                        .max(Comparator.comparing(Symbol::position, order))
                        .map(around -> reached.contains(around.name()))
                        .orElse(true))
        .toList();
  }

  private static Set<String> names(Specification specification) {
    Calls calls = new Calls(specification);
    List<String> quoted =
        Stream.of(specification.functions(), specification.deriveds(), specification.rules())
            .flatMap(symbols -> symbols.keySet().stream())
            .filter(calls::isQuoted)
            .toList();
    Set<String> reached = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>();
    specification.decision().ifPresent(rule -> waiting.add(rule.name()));
    while (!waiting.isEmpty()) {
      String name = waiting.pop();
      Node code = reached.add(name) ? codeOf(name, specification) : null;
      if (code != null) {
        code.walk(node -> waiting.addAll(Calls.callsValue(node) ? quoted : usedBy(node)));
      }
    }
    return reached;
  }

  private static @Nullable Node codeOf(String name, Specification specification) {
    if (specification.rules().containsKey(name)) {
      return specification.rule(name).body();
    }
    return specification.deriveds().containsKey(name)
        ? specification.derived(name).body()
        : specification.function(name).initial();
  }

  private static List<String> usedBy(Node node) {
    if (node instanceof Rule.Call call) {
      return List.of(call.rule());
    } else if (node instanceof Term.Derive derive) {
      return List.of(derive.function());
    }
    return node instanceof Term.Read read ? List.of(read.function()) : List.of();
  }
}
