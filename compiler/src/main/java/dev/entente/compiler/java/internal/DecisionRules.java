package dev.entente.compiler.java.internal;

import dev.entente.compiler.model.Doc;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Symbol;
import dev.entente.compiler.model.Tag;
import dev.entente.compiler.model.Type;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.specialize.Snapshot;
import dev.entente.runtime.internal.api.DecisionRule;
import dev.entente.runtime.internal.api.RequiredAttribute;
import dev.entente.runtime.internal.api.RequiredAttribute.Bearer;
import dev.entente.runtime.internal.api.RequiredAttribute.Kind;
import java.util.List;
import java.util.stream.Stream;

/** Describes a {@code @decision} rule to the runtime. */
public final class DecisionRules {
  private DecisionRules() {}

  /** The types of subject, coalition, resource and action. */
  public static List<Type> parameterTypes(Specification specification, Symbol.NamedRule rule) {
    return Attribute.IDS.stream().map(id -> Snapshot.typeOf(id, rule, specification)).toList();
  }

  public static DecisionRule describe(Specification specification, Symbol.NamedRule rule) {
    return new DecisionRule(
        rule.value(),
        parameterTypes(specification, rule).stream().map(DecisionRules::parameter).toList(),
        specification.tagged(Tag.ATTRIBUTE).stream()
            .flatMap(function -> requirements(function, specification))
            .toList());
  }

  private static DecisionRule.Parameter parameter(Type type) {
    return type instanceof Type.Named named
        ? DecisionRule.Parameter.of(named.name())
        : type == Type.Basic.STRING ? DecisionRule.Parameter.TEXT : DecisionRule.Parameter.UNTYPED;
  }

  /** What a request must have of an attribute function, by its own tag and by {@code @declares}. */
  private static Stream<RequiredAttribute> requirements(
      Symbol function, Specification specification) {
    Doc.Attribute mark = function.doc().attribute();
    if (mark == null || function instanceof Symbol.Domain) {
      return Stream.empty();
    }
    int arity =
        function instanceof Symbol.Stored stored
            ? stored.domain().size()
            : ((Symbol.Definition) function).parameters().size();
    Bearer bearer =
        arity == 0
            ? Bearer.NONE
            : switch (mark.category()) {
              case SUBJECT -> Bearer.SUBJECT;
              case RESOURCE -> Bearer.RESOURCE;
              case ACTION -> Bearer.ACTION;
              case ENVIRONMENT -> Bearer.NONE;
            };

    String name = ApiMembers.readAs(function, specification);
    Kind kind = kind(function, mark, specification);
    boolean own = mark.required() && arity == (bearer == Bearer.NONE ? 0 : 1);
    return Stream.concat(
        own ? Stream.of(new RequiredAttribute(name, bearer, kind, null)) : Stream.empty(),
        specification.tagged(Tag.DECLARES).stream()
            .filter(declarer -> declarer.doc().quoted(Tag.DECLARES).contains(function.name()))
            .filter(declarer -> !isSecondView(function, mark, declarer, specification))
            .map(declarer -> new RequiredAttribute(name, bearer, kind, declarer.name())));
  }

  /**
   * Two functions may stand for one id, as a single value and as a set. The first one named is
   * asked.
   */
  private static boolean isSecondView(
      Symbol function, Doc.Attribute mark, Symbol declarer, Specification specification) {
    String first = declarer.doc().quoted(Tag.DECLARES).get(0);
    return mark.id() != null
        && !function.name().equals(first)
        && specification.tagged(Tag.ATTRIBUTE).stream()
            .anyMatch(other -> other.name().equals(first) && mark.equals(other.doc().attribute()));
  }

  private static Kind kind(Symbol function, Doc.Attribute mark, Specification specification) {
    Type range =
        function instanceof Symbol.Stored stored
            ? stored.range()
            : specification.types().resultOf(function.name());
    if (mark.wire() == Doc.Wire.INTEGER) {
      return Kind.INTEGER;
    } else if (mark.wire() == Doc.Wire.DATE_TIME || range == Type.Basic.NUMBER) {
      return Kind.NUMBER;
    } else if (range instanceof Type.Many many && many.form() == Type.Form.SET) {
      return Kind.SET;
    } else if (range instanceof Type.Named) {
      return Kind.ELEMENT;
    }
    return range == Type.Basic.STRING
        ? Kind.STRING
        : range == Type.Basic.BOOLEAN ? Kind.BOOLEAN : Kind.ANY;
  }
}
