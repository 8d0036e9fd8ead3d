package dev.entente.compiler.specialize;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.diag.Rejection;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.Limit;
import dev.entente.runtime.internal.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The calls that an evaluation is in. It ends a recursion that would go on for ever, and says why.
 */
final class CallStack {
  /** A call; the arguments are null for a rule, which takes them by name. */
  private record Call(String name, @Nullable List<Symbolic> arguments) {}

  private final Snapshot snapshot;
  private final PathCondition branch;
  private final List<Call> calls = new ArrayList<>();

  CallStack(Snapshot snapshot, PathCondition branch) {
    this.snapshot = snapshot;
    this.branch = branch;
  }

  /** Evaluates a call, unless calls nest so deeply that nothing known will end them. */
  <T> T nested(
      String name, @Nullable List<Symbolic> arguments, Position position, Supplier<T> body) {
    calls.add(new Call(name, arguments));
    try {
      if (calls.size() > snapshot.limits.get(Limit.RECURSION)
          || branch.depth() > PathCondition.DEEPEST) {
        throw endless(position);
      }
      return body.get();
    } finally {
      calls.remove(calls.size() - 1);
    }
  }

  private Rejection endless(Position position) {
    Map<Call, Integer> first = new HashMap<>();
    for (int index = 0; index < calls.size(); index++) {
      Integer earlier =
          calls.get(index).arguments() == null ? null : first.putIfAbsent(calls.get(index), index);
      if (earlier != null) {
        String way =
            calls.subList(earlier + 1, index).stream()
                .limit(8)
                .map(this::show)
                .collect(joining(", "));
        return Inexpressible.at(
            position,
            show(calls.get(index))
                + " calls itself again"
                + (way.isEmpty() ? "" : ", by way of " + way),
            "take the cycle out of the data, or pass the members already visited as a further"
                + " argument");
      }
    }
    return Inexpressible.at(
        position,
        "a recursion whose end depends on the request, or that is too deep",
        Inexpressible.USE_AN_ATTRIBUTE);
  }

  private String show(Call call) {
    return call.arguments() == null
        ? call.name()
        : call.name() + call.arguments().stream().map(this::show).collect(joining(", ", "(", ")"));
  }

  private String show(Symbolic argument) {
    Residue value = argument.cases().size() == 1 ? argument.cases().get(0).value() : null;
    return value instanceof Residue.Known known
        ? Values.quote(known.value(), snapshot.machine::nameOf)
        : value instanceof Residue.Text text ? text.attribute().name() : "...";
  }
}
