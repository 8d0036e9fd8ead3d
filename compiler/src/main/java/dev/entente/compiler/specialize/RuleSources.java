package dev.entente.compiler.specialize;

import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Knowledge;
import dev.entente.compiler.source.Position;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Traces a policy's rules back to the lines at which the model set up rules of its own. */
final class RuleSources {
  private static final int MOST = 100;

  private record Source(Condition matches, Position origin) {}

  private final Set<Source> sources = new LinkedHashSet<>();

  /** Notes that the rule set up at {@code origin} matches the requests that meet a condition. */
  void add(Condition matches, Position origin) {
    sources.add(new Source(matches, origin));
  }

  Clause attachTo(Clause clause) {
    if (sources.size() > MOST) {
      return clause;
    }
    List<Position> origins =
        sources.stream()
            .filter(source -> explains(source.matches(), clause.condition()))
            .map(Source::origin)
            .distinct()
            .toList();
    return new Clause(
        clause.condition(),
        clause.decision(),
        clause.origin(),
        origins,
        clause.obligations(),
        clause.statement());
  }

  /** Whether the model's rule settles all that the clause asks of the attributes that it reads. */
  private static boolean explains(Condition matches, Condition clause) {
    Condition rest = Knowledge.NONE.and(matches).reduce(clause);
    return !Conditions.isFalse(rest)
        && clause.attributes().containsAll(matches.attributes())
        && Collections.disjoint(rest.attributes(), matches.attributes())
        && matches.size() > 0;
  }
}
