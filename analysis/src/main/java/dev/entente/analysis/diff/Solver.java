package dev.entente.analysis.diff;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FPExpr;
import com.microsoft.z3.FPNum;
import com.microsoft.z3.FPSort;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Status;
import dev.entente.compiler.policy.Attribute;
import dev.entente.compiler.policy.Condition;
import dev.entente.compiler.policy.Conditions;
import dev.entente.compiler.policy.DataType;
import dev.entente.compiler.policy.Quantity;
import dev.entente.compiler.policy.Request;
import dev.entente.compiler.policy.Witnesses;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides conditions with arithmetic over attributes, in the floating point that a PDP computes in.
 * Z3 proposes numbers, and {@link Witnesses} settles what is left.
 */
final class Solver {
  private static final int TIMEOUT_MILLIS = 30_000;

  private final Context z3;
  private final FPSort sort;
  private final Map<Attribute, FPExpr> numbers = new LinkedHashMap<>();
  private final Map<Condition.Test, BoolExpr> tests = new LinkedHashMap<>();

  private Solver(Context z3) {
    this.z3 = z3;
    this.sort = z3.mkFPSortDouble();
  }

  /**
   * A request that meets the condition; empty if there is none.
   *
   * @throws Undecided if that is not found out in time
   */
  static Optional<Request> solve(Condition condition) {
    try (Context z3 = new Context()) {
      return new Solver(z3).search(condition);
    }
  }

  private Optional<Request> search(Condition condition) {
    com.microsoft.z3.Solver solver = z3.mkSolver();
    Params limits = z3.mkParams();
    limits.add("timeout", TIMEOUT_MILLIS);
    solver.setParameters(limits);
    solver.add(new BoolExpr[] {formula(condition)});
    numbers
        .values()
        .forEach(number -> solver.add(new BoolExpr[] {z3.mkNot(z3.mkFPIsInfinite(number))}));
    for (Status status = solver.check(); status != Status.UNSATISFIABLE; status = solver.check()) {
      if (status == Status.UNKNOWN) {
        throw new Undecided("the solver gave up on it after " + TIMEOUT_MILLIS / 1_000 + " s");
      }
      Model model = solver.getModel();
      Request given = valuesIn(model);
      List<Condition> rest = new ArrayList<>();
      List<BoolExpr> other = new ArrayList<>();
      rest.add(
          Conditions.replace(
              condition,
              test ->
                  test instanceof Condition.Compare ? Conditions.of(test.holdsFor(given)) : test));
      numbers.forEach(
          (attribute, number) -> {
            Condition has = new Condition.Has(attribute, DataType.NUMBER);
            rest.add(has.holdsFor(given) ? has : Conditions.not(has));
            other.add(z3.mkXor(formula(has), z3.mkBool(has.holdsFor(given))));
          });
      Optional<Request> found = Witnesses.find(Conditions.all(rest));
      if (found.isPresent()) {
        return Optional.of(found.get().with(given));
      } else if (!Witnesses.isImpossible(Conditions.all(rest))) {
        throw new Undecided("it has too many cases");
      }
      tests.forEach(
          (test, formula) -> {
            if (test instanceof Condition.Compare) {
              other.add(z3.mkXor(formula, z3.mkBool(test.holdsFor(given))));
            }
          });
      solver.add(new BoolExpr[] {z3.mkOr(other.toArray(BoolExpr[]::new))});
    }
    return Optional.empty();
  }

  private Request valuesIn(Model model) {
    Request request = Request.EMPTY;
    for (Map.Entry<Attribute, FPExpr> number : numbers.entrySet()) {
      FPNum value = (FPNum) model.eval(number.getValue(), true);
      if (!value.isNaN()) {
        String bits = model.eval(z3.mkFPToIEEEBV(value), true).toString();
        request =
            request.with(
                number.getKey(),
                List.of(Double.longBitsToDouble(Long.parseUnsignedLong(bits)) + 0.0));
      }
    }
    return request;
  }

  private BoolExpr formula(Condition condition) {
    if (condition instanceof Condition.Junction junction) {
      BoolExpr[] parts = junction.parts().stream().map(this::formula).toArray(BoolExpr[]::new);
      return junction.isAll() ? z3.mkAnd(parts) : z3.mkOr(parts);
    }
    return condition instanceof Condition.Not not
        ? z3.mkNot(formula(not.operand()))
        : tests.computeIfAbsent((Condition.Test) condition, this::test);
  }

  private BoolExpr test(Condition.Test test) {
    if (test instanceof Condition.Has has && has.type() == DataType.NUMBER) {
      return z3.mkNot(z3.mkFPIsNaN(number(new Quantity.Of(has.attribute()))));
    } else if (!(test instanceof Condition.Compare)) {
      return z3.mkBoolConst("test" + tests.size());
    }
    Condition.Compare compare = (Condition.Compare) test;
    Expr<FPSort> a = number(compare.left());
    Expr<FPSort> b = number(compare.right());
    return switch (compare.relation()) {
      case LESS -> z3.mkFPLt(a, b);
      case AT_MOST -> z3.mkFPLEq(a, b);
      case EQUAL -> z3.mkFPEq(a, b);
      case AT_LEAST -> z3.mkFPLEq(b, a);
      case GREATER -> z3.mkFPLt(b, a);
    };
  }

  /** NaN stands for an attribute that is not a number. */
  private Expr<FPSort> number(Quantity quantity) {
    if (quantity instanceof Quantity.Constant constant) {
      return z3.mkFPToFP(
          z3.mkBV(Long.toUnsignedString(Double.doubleToLongBits(constant.value())), 64), sort);
    } else if (quantity instanceof Quantity.Of of) {
      return numbers.computeIfAbsent(
          of.attribute(), a -> (FPExpr) z3.mkConst("number" + numbers.size(), sort));
    }
    Quantity.Computed computed = (Quantity.Computed) quantity;
    Expr<FPSort> a = number(computed.operands().get(0));
    Expr<FPSort> b = number(computed.operands().get(computed.operands().size() - 1));
    // With its operands in a fixed order, a sum or product need not be proved to commute.
    boolean swap = a.getId() > b.getId();
    return switch (computed.operation()) {
      case ADD -> z3.mkFPAdd(z3.mkFPRNE(), swap ? b : a, swap ? a : b);
      case MULTIPLY -> z3.mkFPMul(z3.mkFPRNE(), swap ? b : a, swap ? a : b);
      case SUBTRACT -> z3.mkFPSub(z3.mkFPRNE(), a, b);
      case DIVIDE -> z3.mkITE(z3.mkFPIsZero(b), z3.mkFPNaN(sort), z3.mkFPDiv(z3.mkFPRNE(), a, b));
      case FLOOR -> z3.mkFPRoundToIntegral(z3.mkFPRTN(), a);
      case ABS -> z3.mkFPAbs(a);
    };
  }
}
