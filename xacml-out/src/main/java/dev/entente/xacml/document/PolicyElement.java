package dev.entente.xacml.document;

import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.templates.Template;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An XACML policy, a policy set, or a reference to one. */
public record PolicyElement(
    String element,
    String id,
    String algorithm,
    String description,
    List<List<List<Expr>>> target,
    List<RuleElement> rules,
    List<PolicyElement> children,
    Map<String, Expr> variables) {
  /** One without variables. */
  public PolicyElement(
      String element,
      String id,
      String algorithm,
      String description,
      List<List<List<Expr>>> target,
      List<RuleElement> rules,
      List<PolicyElement> children) {
    this(element, id, algorithm, description, target, rules, children, Map.of());
  }

  /** The combining algorithms in use. */
  public enum Combining {
    FIRST_APPLICABLE,
    DENY_OVERRIDES,
    PERMIT_OVERRIDES;

    String id(String of) {
      return "urn:oasis:names:tc:xacml:%s:%s-combining-algorithm:%s"
          .formatted(
              this == FIRST_APPLICABLE ? "1.0" : "3.0",
              of,
              name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
  }

  /**
   * A policy in which the first rule that applies decides. A target must be able to say the scope.
   */
  public static PolicyElement policy(
      String id, String description, Condition scope, List<RuleElement> rules) {
    return new PolicyElement(
        "Policy",
        id,
        Combining.FIRST_APPLICABLE.id("rule"),
        printable(description),
        target(scope),
        rules,
        List.of());
  }

  public static PolicyElement set(
      String id,
      Combining combining,
      String description,
      Condition scope,
      List<PolicyElement> children) {
    return new PolicyElement(
        "PolicySet",
        id,
        combining.id("policy"),
        printable(description),
        target(scope),
        List.of(),
        children);
  }

  public static PolicyElement reference(String id) {
    return new PolicyElement("PolicySetIdReference", id, "", "", List.of(), List.of(), List.of());
  }

  private static List<List<List<Expr>>> target(Condition scope) {
    Targets split = new Targets(scope, Designators.PLAIN);
    if (!Conditions.isTrue(split.rest)) {
      throw new IllegalArgumentException("no target can say " + scope);
    }
    return split.anyOfs;
  }

  /** The text with a question mark for each character that XML cannot hold. */
  public static String printable(String text) {
    return text.codePoints()
        .map(c -> Vocabulary.isXml(c) ? c : '?')
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  public String render() {
    return Template.XACML_POLICY.render(Map.of("root", this));
  }
}
