package dev.entente.xacml.document;

import static dev.entente.xacml.document.Expr.apply;

import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition.Relation;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.internal.InstantForm;
import dev.entente.compiler.policy.internal.Instants;
import java.math.BigDecimal;

/** Writes tests of attributes that travel as {@code xs:dateTime}. */
final class InstantExpressions {

  private final Designators designators;

  InstantExpressions(Designators designators) {
    this.designators = designators;
  }

  Expr of(InstantForm.Test test) {
    if (test instanceof InstantForm.TimeOfDay time) {
      return apply(
          "and",
          designators.hasOne(time.instant(), DataType.NUMBER),
          matches(TimeOfDayPattern.of(time), time.instant()));
    }
    InstantForm.Order order = (InstantForm.Order) test;
    Attribute other = order.other();
    Expr given = designators.hasOne(order.instant(), DataType.NUMBER);
    if (other != null) {
      return apply(
          "and",
          given,
          designators.hasOne(other, DataType.NUMBER),
          compare(after(order.instant(), 0), order.relation(), after(other, order.seconds())));
    }
    // Every instant of a request lies on one side of a bound that is too far off to be written.
    double bound = Math.max(Instants.EARLIEST - 1, Math.min(Instants.LATEST + 1, order.seconds()));
    return apply("and", given, compare(after(order.instant(), 0), order.relation(), at(bound)));
  }

  /** That a request gives one instant, with a zone and in the years that a policy can handle. */
  Expr isSound(Attribute instant) {
    return apply(
        "and",
        designators.hasOne(instant, DataType.NUMBER),
        matches(TimeOfDayPattern.ANY_TIME, instant),
        compare(after(instant, 0), Relation.AT_LEAST, at(Instants.EARLIEST)),
        compare(after(instant, 0), Relation.AT_MOST, at(Instants.LATEST)));
  }

  Expr after(Attribute instant, double seconds) {
    Expr given = designators.only(instant, DataType.NUMBER);
    return seconds == 0
        ? given
        : Expr.applySince(
            "3.0",
            seconds > 0 ? "dateTime-add-dayTimeDuration" : "dateTime-subtract-dayTimeDuration",
            given,
            Expr.value(duration(Math.abs(seconds)), "dayTimeDuration"));
  }

  /** Engines hold each field of a duration in an int, so long ones are counted in days. */
  private static String duration(double seconds) {
    BigDecimal[] daysAndRest =
        BigDecimal.valueOf(seconds).divideAndRemainder(BigDecimal.valueOf(Instants.DAY));
    return "P"
        + daysAndRest[0].toBigInteger()
        + "DT"
        + daysAndRest[1].stripTrailingZeros().toPlainString()
        + "S";
  }

  private Expr matches(String pattern, Attribute instant) {
    return apply(
        "string-regexp-match",
        Expr.value(pattern),
        Expr.applySince("3.0", "string-from-dateTime", after(instant, 0)));
  }

  private static Expr at(double seconds) {
    return Expr.value(Instants.of(seconds));
  }

  private static Expr compare(Expr left, Relation relation, Expr right) {
    return apply(Expressions.function(relation, "dateTime"), left, right);
  }
}
