package dev.entente.xacml.internal.text;

import static java.util.stream.Collectors.joining;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Clause;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.Decision;
import dev.entente.compiler.source.Position;
import dev.entente.runtime.internal.value.Element;
import dev.entente.runtime.internal.value.Values;
import java.util.List;
import java.util.Locale;

/** What a rule of a policy is called, and how it is described. */
public final class RuleWording {
  private static final int HASH_DIGITS = 12;

  private RuleWording() {}

  public static Decision effect(Clause clause) {
    return clause.decision() == Decision.PERMIT ? Decision.PERMIT : Decision.DENY;
  }

  /**
   * The last parts of the id. They depend on what the rule does and on its file, and so survive
   * edits elsewhere.
   */
  public static String[] idParts(Clause clause) {
    return idParts(clause, List.of());
  }

  /** The same for a rule that also looks the values of some attributes up by the resource. */
  public static String[] idParts(Clause clause, List<Attribute> lookups) {
    Position place = clause.sources().isEmpty() ? clause.origin() : clause.sources().get(0);
    String content =
        clause.decision()
            + canonical(clause.condition())
            + clause.obligations()
            + (lookups.isEmpty() ? "" : lookups);
    return new String[] {
      "rule",
      place.file().name(),
      effect(clause).toString().toLowerCase(Locale.ROOT)
          + "-"
          + Digests.hex(content).substring(0, HASH_DIGITS)
    };
  }

  private static String canonical(Condition condition) {
    if (condition instanceof Condition.Junction junction) {
      return junction.parts().stream()
          .map(RuleWording::canonical)
          .sorted()
          .collect(joining(junction.isAll() ? " & " : " | ", "(", ")"));
    } else if (condition instanceof Condition.Not not) {
      return "!" + canonical(not.operand());
    }
    return condition instanceof Condition.Is is
        ? is.attribute() + "=" + Values.quoteWhole(is.values(), Element::toString)
        : condition.toString();
  }

  /**
   * When the rule applies, in the words of the source where it has any, and where it comes from.
   */
  public static String description(Clause clause) {
    boolean hasTests = !Conditions.isTrue(clause.condition());
    return opening(clause, hasTests) + (hasTests ? clause.condition() : "") + closing(clause);
  }

  /** What a description says before the rule's tests. */
  public static String opening(Clause clause, boolean hasTests) {
    String source = clause.statement();
    return effect(clause)
        + " if "
        + (source.isEmpty()
            ? (hasTests ? "" : "no rule before it applies")
            : source + (hasTests ? ". For this policy that means: " : ""));
  }

  /** What it says after them. */
  public static String closing(Clause clause) {
    String sources = clause.sources().stream().map(Position::fileAndLine).collect(joining(", "));
    return clause.obligations().stream()
            .map(obligation -> ". Obligation: " + obligation)
            .collect(joining())
        + (clause.decision() == Decision.INDETERMINATE
            ? ". The decision rule fails at "
            : ". Decided at ")
        + clause.origin().fileAndLine()
        + (sources.isEmpty() ? "." : ", by what is set up at " + sources + ".");
  }
}
