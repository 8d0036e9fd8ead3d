package dev.entente.compiler.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.compiler.Specs;
import dev.entente.compiler.model.Calls;
import dev.entente.compiler.model.Node;
import dev.entente.compiler.model.Rule;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Term;
import dev.entente.runtime.internal.builtin.Builtin;
import dev.entente.runtime.internal.value.ValueSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each pass finds its case, and leaves the near miss alone. */
class OptimizationsTest {
  private Specification model;
  private Calls calls;
  private ByValueParameters byValue;
  private InPlaceRules inPlace;

  /** The first node of a kind in {@code main}. */
  private <N extends Node> N analyse(String declarations, String main, Class<N> kind) {
    model = Specs.compile(Specs.once(declarations + " rule Main = " + main, "Main")).runnable();
    calls = new Calls(model);
    byValue = new ByValueParameters(model, calls);
    inPlace = new InPlaceRules(model, calls, byValue);
    List<Node> nodes = new ArrayList<>();
    model.rule("Main").body().walk(nodes::add);
    return nodes.stream().filter(kind::isInstance).map(kind::cast).findFirst().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          print x                     ; n                    ; true
          seq n := 1 next print x     ; 5                    ; true
          seq n := 1 next print x     ; n                    ; false
          x := 1                      ; n                    ; false
          print x                     ; n + 1                ; false
          print x                     ; pick k in {1, 2}     ; false
          """)
  void anArgumentIsPassedByValueIfItCannotChangeFailOrChoose(
      String body, String argument, boolean expected) {
    analyse("rule R(x) = " + body, "R(" + argument + ")", Rule.Call.class);
    assertThat(byValue.holdsValue(model.rule("R").parameters().get(0))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a := b  b := 1       ; true
          b := 1  a := b       ; false
          f(1) := 1  f(2) := 2 ; false
          b := 1  a := Later   ; false
          """)
  void partsOfABlockAreIndependentIfNoneNoticesAnEarlierOne(String parts, boolean expected) {
    Rule.Parallel block =
        analyse("derived Later = b", "par " + parts + " endpar", Rule.Parallel.class);
    assertThat(inPlace.areIndependent(block.parts())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          exists x in s with x = n            ; true
          exists x in s with n = x            ; true
          forall x in s holds x = n           ; false
          exists x in s with x = f(x)         ; false
          exists x in s with x = (pick k in s) ; false
          """)
  void aSearchForOneSteadyValueIsALookup(String term, boolean expected) {
    Term.Quantified search = analyse("", "print (" + term + ")", Term.Quantified.class);
    assertThat(Lookups.soughtBy(search, byValue).isPresent()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          print x  remove x from s      ; true
          print |s|  remove x from s    ; false
          add 1 to s  remove x from s   ; false
          print x  remove 1 from s      ; false
          """)
  void aLoopIsAWorklistIfOnlyItsRemovalTouchesTheSet(String parts, boolean expected) {
    Rule.Loop loop =
        analyse("", "while (s != {}) choose x in s do par " + parts + " endpar", Rule.Loop.class);
    assertThat(Worklists.find(loop, model, inPlace).isPresent()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          n := 1       ; true
          Set(n)       ; false
          print @n     ; false
          """)
  void aNumberIsUnboxedIfEveryUpdateNamesIt(String rule, boolean expected) {
    analyse("function n : -> NUMBER rule Set(x) = x := 1", rule, Rule.class);
    assertThat(NumericFunctions.candidates(model, calls).contains("n")).isEqualTo(expected);
  }

  @Test
  void onlyACollectionOfLiteralsIsConstant() {
    assertThat(ConstantCollections.valueOf(analyse("", "print {2, 1, 2}", Term.Apply.class)))
        .contains(ValueSet.of(1.0, 2.0));
    assertThat(ConstantCollections.valueOf(analyse("", "print {1, n}", Term.Apply.class)))
        .isEmpty();
  }

  @Test
  void anIntervalHoldsEveryResult() {
    Map<Builtin, LongBinaryOperator> operators =
        Map.of(
            Builtin.PLUS,
            Long::sum,
            Builtin.MINUS,
            (a, b) -> a - b,
            Builtin.TIMES,
            (a, b) -> a * b,
            Builtin.DIV,
            Math::floorDiv,
            Builtin.MODULO,
            (a, b) -> a % b);
    for (Interval left : List.of(new Interval(-7, -2), new Interval(-3, 9), new Interval(0, 5))) {
      for (Interval right : List.of(new Interval(-4, -1), new Interval(2, 6))) {
        operators.forEach(
            (builtin, operator) -> {
              Interval bounds = left.apply(builtin, right).orElseThrow();
              for (long a = left.least(); a <= left.most(); a++) {
                for (long b = right.least(); b <= right.most(); b++) {
                  assertThat(operator.applyAsLong(a, b)).isBetween(bounds.least(), bounds.most());
                }
              }
            });
      }
    }
    Interval wide = new Interval(0, 1 << 20);
    assertThat(wide.apply(Builtin.TIMES, wide)).as("overflow").isEmpty();
    assertThat(wide.apply(Builtin.DIV, wide)).as("division by 0").isEmpty();
  }
}
